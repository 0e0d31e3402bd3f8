"""No printed digit hangs on the last bits of a float: a note reads the same on any Python and any system."""

import json
import math
import os
import subprocess
import sys

import pytest
import varied_notes
from places import ROOT
from varied_notes import COUNT, printed, varied

from tnareport.calc.printing import fixed, number
from tnareport.calc.record import Scratch
from tnareport.calc.rounding import ceil, floor
from tnareport.design.choice import size_from, size_near

SECOND_PYTHON = os.environ.get("TNAREPORT_SECOND_PYTHON")
LIBM = [getattr(math, name) for name in ("sin", "cos", "tan", "atan", "atan2", "exp", "log", "log10", "cbrt")]


def differences(ours, theirs):
    assert len(ours) == len(theirs) > 300
    return [(a, b) for a, b in zip(ours, theirs, strict=True) if a != b]


def disturbed(function, salt):
    """The function as another library might have it: up to three units off in the last place, but repeatably."""

    def wrapper(*args, **kwargs):
        x = function(*args, **kwargs)
        return x + (hash((x, salt)) % 7 - 3) * math.ulp(x) if x % 1 else x

    return wrapper


@pytest.mark.parametrize(
    ("function", "tie"),
    [
        (number, 15.345),
        (number, 1.0625),
        (number, 99995.0),
        (number, 1.2345e-7),
        (lambda x: number(x, resolution=1), 0.5),
        (lambda x: fixed(x, 1), 0.25),
        (floor, 3.0),
        (ceil, 3.0),
        (size_near, 0.011),
        (size_from, 0.012),
    ],
)
def test_a_tie_falls_the_same_way_from_either_side(function, tie):
    assert len({function(tie + ulps * math.ulp(tie)) for ulps in range(-20, 21)}) == 1


@pytest.mark.parametrize("seed", range(10))
def test_results_off_in_their_last_bits_print_the_same(seed, monkeypatch):
    ours = printed(varied(seed))
    monkeypatch.setattr(Scratch, "step", disturbed(Scratch.step, seed))
    for module in [module for name, module in sys.modules.items() if name.startswith("tnareport.")]:
        for name, function in list(vars(module).items()):
            if any(function is each for each in LIBM):
                monkeypatch.setattr(module, name, disturbed(function, seed))
    assert differences(ours, printed(varied(seed))) == []


@pytest.mark.skipif(not SECOND_PYTHON, reason="TNAREPORT_SECOND_PYTHON names no second Python (see .ci/run)")
def test_another_python_prints_the_same():
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    with subprocess.Popen([SECOND_PYTHON, varied_notes.__file__], stdout=subprocess.PIPE, env=environment) as other:
        ours = [printed(varied(seed)) for seed in range(COUNT)]
        theirs = json.load(other.stdout)
    assert len({tuple(text) for text in ours}) >= 45
    assert [pair for texts in zip(ours, theirs, strict=True) for pair in differences(*texts)] == []
