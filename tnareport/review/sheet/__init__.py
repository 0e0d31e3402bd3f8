"""The review of a filled answer sheet.

`replay` finds the student's way through the method, `judge` re-evaluates each formula on that way from the student's
own numbers, `causes` explains a mismatch and `findings` puts it all into words.
"""
