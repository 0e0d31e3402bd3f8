"""The input: its fields, each declared once, and the readers and writers of its files."""
