"""The answer sheet of a hand calculation: its rows, its blank and its stored form. `review.sheet` judges it."""

TOLERANCE = 0.02  # of a number on the sheet
