"""From the assignment as typed to one that leaves nothing open."""

from dataclasses import replace

from tnareport.assignment.model import Assignment
from tnareport.design.properties import with_properties
from tnareport.design.usual import with_usual


def complete(given: Assignment) -> Assignment:
    given = with_usual(given)
    return replace(
        given, oxidizer=with_properties(given.oxidizer, "oxidizer"), fuel=with_properties(given.fuel, "fuel")
    )
