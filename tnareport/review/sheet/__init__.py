"""The answer sheet of a hand calculation: the blank that is handed out, and the review of a filled one.

`cells` reads the sheet, `replay` finds the student's way through the method, `judge` re-evaluates each formula on that
way from the student's own numbers, `causes` explains a mismatch and `findings` puts it all into words.
"""

from tnareport.review.sheet.blank import blank_sheet
from tnareport.review.sheet.cells import signature
from tnareport.review.sheet.findings import review_sheet

__all__ = ["blank_sheet", "review_sheet", "signature"]
