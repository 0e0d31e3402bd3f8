"""Where the tests find their data."""

from pathlib import Path

TESTS = Path(__file__).parents[1]
ROOT = TESTS.parent
CASES, STORED, INPUTS = TESTS / "cases", TESTS / "stored", ROOT / "inputs"
