"""A finished note, as a PDF or a Word file, read back safely: the files that it carries, and its text."""
