"""Spreadsheets that people keep, read rightly or refused; and those that the program writes."""
