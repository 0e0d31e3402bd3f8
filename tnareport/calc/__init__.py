"""Formulas written once, and the record of their use. Nothing here knows of pumps."""
