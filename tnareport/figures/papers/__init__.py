"""The plots of the papers' appendices."""
