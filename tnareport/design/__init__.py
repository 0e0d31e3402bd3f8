"""Chooses what the input leaves open."""
