"""The shipped inputs and the worked cases, each solved and composed once. A test must not change what it gets here."""

from functools import cache

from tnareport.assignment.files.reader import read
from tnareport.note.document import compose
from tnareport.pipeline import solve


@cache
def solved(path):
    return solve(read(path))


@cache
def composed(path):
    return compose(solved(path))
