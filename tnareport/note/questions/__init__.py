"""Questions for the defence of this very project, with answers computed from it.

Each module offers the kinds that the project's parts allow. The student's dozen and the instructor's five are dealt
from that one pool, so no kind is in both. The deal depends on the student and the variant, and on no number.
"""

from hashlib import sha256
from itertools import chain, zip_longest

from tnareport.method.project import Project
from tnareport.note.questions import changes, decisions, limits, results
from tnareport.note.questions.asking import Offers, Question

STUDENT, INSTRUCTOR = 12, 5
_ALWAYS = ("why_speed", "if_speed", "nearest_limit", "weak_spots")  # the student's, where the project has them
_GROUPS = (decisions, changes, results, limits)


def for_student(project: Project) -> list[Question]:
    offers = pool(project)
    kinds = [*(kind for kind in _ALWAYS if kind in offers), *_dealt(project, offers)[INSTRUCTOR:]][:STUDENT]
    return [Question(kind, *ask()) for kind, ask in offers.items() if kind in kinds]


def for_instructor(project: Project) -> list[Question]:
    offers = pool(project)
    return [Question(kind, *offers[kind]()) for kind in _dealt(project, offers)[:INSTRUCTOR]]


def pool(project: Project) -> Offers:
    """Every kind that can be asked of the project. Nothing is computed until one is called."""
    return {kind: ask for group in _GROUPS for kind, ask in group.offers(project).items()}


def _dealt(project: Project, offers: Offers) -> list[str]:
    """Shuffled, and then taken in turn from the kinds that start with the same word."""
    title, groups = project.given.title, dict[str, list[str]]()
    for kind in sorted(offers, key=lambda kind: sha256(f"{title.student}/{title.variant}/{kind}".encode()).digest()):
        if kind not in _ALWAYS:
            groups.setdefault(kind.partition("_")[0], []).append(kind)
    return list(filter(None, chain.from_iterable(zip_longest(*groups.values()))))
