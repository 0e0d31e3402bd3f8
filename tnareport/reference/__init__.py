"""Fluid properties, the replacements for the book's charts, and the literature."""
