"""What-ifs: freeze a design, change some of its fields, and see before and after side by side.

    before = solve(file)
    after = solve(changed(frozen(file, before), {"engine.shaft_speed": "+10 %"}))
    comparison(before, after)

`changed` and `solve` raise `InputError`; that of `solve` says why the changed design has no solution.
"""

from tnareport.whatif.changes import changed, frozen
from tnareport.whatif.differences import ComparedCondition, Comparison, Difference, comparison
from tnareport.whatif.references import replaced

__all__ = ["ComparedCondition", "Comparison", "Difference", "changed", "comparison", "frozen", "replaced"]
