"""Whether two entries are one student's. Each was made from its own upload, perhaps by another release."""

from pathlib import PurePosixPath

from tnareport.assignment.fields.spelling import fold
from tnareport.course.archive.records import Record
from tnareport.course.roster.senders import moodle
from tnareport.course.roster.student_names import is_respelt, name_of, same_person, variant_key


def is_one_students(one: Record, other: Record) -> bool:
    """Within a year, namesakes differ in their variants, groups or numbers in Moodle."""
    if one["year"] != other["year"]:
        in_one_group = bool(one["group"]) and not _differ(one, other, "group")
        named = fold(one["student"]) == fold(other["student"]) or (in_one_group and other["group"])
        return bool(named) and _have_one_name(one, other)
    if _differ(one, other, "group"):
        return False
    if one.get("listed") and other.get("listed") and not same_person(one["student"], other["student"]):
        if one["assignment"] == other["assignment"] and is_respelt(other["student"], one["student"]):
            return True
        return arrivals(other) <= arrivals(one)  # the instructor has given all its works to another
    if _participants(one) & _participants(other) or arrivals(one) & arrivals(other):
        return True
    if _differ(one, other, "assignment") or _differ(one, other, "variant"):
        return False
    if (one.get("listed") or other.get("listed")) and one["assignment"] == other["assignment"]:
        return same_person(one["student"], other["student"]) or one["student"] == other["student"]
    return not (_participants(one) and _participants(other)) and _have_one_name(one, other)


def _differ(one: Record, other: Record, key: str) -> bool:
    return bool(one[key] and other[key]) and variant_key(one[key]) != variant_key(other[key])


def _have_one_name(one: Record, other: Record) -> bool:
    """A signature alone does not tell who sent a work: it may be another's."""
    if one["student"] != other["student"] and not same_person(one["student"], other["student"]):
        return False
    return (_is_sender(one) and _is_sender(other)) or bool(_folders(one) & _folders(other))


def _is_sender(record: Record) -> bool:
    names = [work["name"] for work in record["works"]]
    person = name_of(record["student"])
    return bool(record.get("listed")) or any("/" not in name or person.found_in(name) for name in names)


def _folders(record: Record) -> set[str]:
    return {PurePosixPath(work["name"]).parent.name for work in record["works"]}


def _participants(record: Record) -> set[tuple[str, ...]]:
    return {sent[1:] for work in record["works"] if (sent := moodle(work["name"]))}


def arrivals(record: Record) -> set[tuple[str, str]]:
    return {(work["name"], work["sha256"]) for work in record["works"]}
