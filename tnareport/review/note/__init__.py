"""Checking a note against what it carries: its input, its results and its pages."""
