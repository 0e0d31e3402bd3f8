"""Checking what a student hands in: a note as a PDF, or an answer sheet."""
