"""Checking all that a group has handed in; `checking.check_group` is the way in.

`files` lists a folder or a zip, `names` tells whose a file is, `issued` finds the assignment of a work, and `run`
checks each file into a row of `rows`, with an `insight` into its design. `students` gathers the rows by person and
`alike` compares their decisions. `summary`, `register`, `defence` and `feedback` write what the instructor gets.
"""
