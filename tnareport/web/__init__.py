"""The page in a browser: a thin door. Its routes serve that page alone and are no public interface.

The browser holds a student's work and sends all of it with each request. Only the instructor's tab keeps files.
"""
