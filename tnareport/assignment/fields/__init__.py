"""The input's fields, each declared once, and the way their values and units are typed."""
