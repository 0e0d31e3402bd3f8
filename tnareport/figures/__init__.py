"""Plots and sketches, drawn from the computed values as vector shapes that any format can show."""
