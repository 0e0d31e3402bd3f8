"""Checking all that a group has handed in.

`files` lists a folder or a zip, `names` tells whose a file is, `issued` finds the assignment of a work, `run` checks
each file into a row of `rows`, and `summary` words the rows.
"""
