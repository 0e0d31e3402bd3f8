"""record.json, which describes what one student handed in; and whether that repeats an earlier entry."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from tnareport.course.gradebook import ACCEPTED
from tnareport.course.submissions.alike import Choices
from tnareport.course.submissions.checked_file import CheckedFile
from tnareport.course.submissions.defence_facts import Decision
from tnareport.review.report import as_data

RECORD = "record.json"
Record = dict[str, Any]  # docs/formats.md has the fields


def work_of(row: CheckedFile) -> dict[str, object]:
    """What a record says of a file that is a work, beside its names and its checksum."""
    return {
        "counts": not row.superseded,
        "verdict": row.verdict,
        "check": as_data(row.review) if row.review else {"name": row.name, "ok": False, "error": row.error},
        "inputs": row.review.fingerprint if row.review else "",
        "task": row.facts.task,
        "results": [result._asdict() for result in row.facts.results],
    }


def digests(records: Iterable[Record]) -> set[str]:
    return {file["sha256"] for record in records for file in (*record["works"], *record["companions"])}


def counted(record: Record, later: Iterable[Record]) -> list[dict[str, Any]]:
    """Its works that still count. A later entry's note takes the place of a note, and its sheet that of a sheet."""
    newer = [work for each in later for work in counted(each, ())]
    kinds, same = {work["check"].get("kind") for work in newer} - {None}, {work["sha256"] for work in newer}
    return [
        work
        for work in record["works"]
        if work.get("counts", True)
        and work["sha256"] not in same
        and (work["check"]["kind"] not in kinds if "kind" in work["check"] else not kinds)
    ]


def is_held(record: Record, own: Sequence[Record]) -> bool:
    """Whether the student's earlier entries have all its files, and no decision of the instructor's is new."""

    def has(other: Record, work: dict[str, Any]) -> bool:
        is_choice = not all(each["counts"] for each in record["works"])
        later = (each for each in own if other["id"] in each.get("replaces", ()))
        same = [e for e in (counted(other, later) if is_choice else other["works"]) if e["sha256"] == work["sha256"]]
        if "replaces" not in other:  # release 1.1.0 knew no decisions
            return bool(same) and not _accepted(work)
        named = (other["student"], other["assignment"]) == (record["student"], record["assignment"])
        return (named or not record["listed"]) and any(_accepted(each) == _accepted(work) for each in same)

    return digests([record]) <= digests(own) and all(any(has(e, work) for e in own) for work in counted(record, ()))


def _accepted(work: dict[str, Any]) -> set[str]:
    return {each["step"] for each in work["check"].get("findings", ()) if each["kind"] == ACCEPTED}


def choices_of(record: Record) -> Choices:
    decisions = {path: Decision(each["number"], each["shown"]) for path, each in record["decisions"].items()}
    return Choices.of(decisions, {words: words for words in record["reasons"]})


def repeats(record: Record, earlier: Sequence[tuple[Record, Choices]]) -> Iterator[dict[str, object]]:
    def marks(of: Record, key: str) -> set[str]:
        return {work[key] for work in counted(of, ()) if work[key] and "kind" in work["check"]}

    own = choices_of(record)
    for other, theirs in earlier:
        if marks(record, "sha256") & marks(other, "sha256"):
            shared = "тот же файл"
        elif marks(record, "inputs") & marks(other, "inputs"):
            shared = "те же исходные данные"
        elif likeness := own.likeness(theirs):
            shared = str(likeness)
        else:
            continue
        yield {"id": other["id"], "student": other["student"], "year": other["year"], "shared": shared}


def repeat_lines(record: Record) -> list[str]:
    lines = (f"Общее с работой «{e['student']}» {e['year']} года: {e['shared']}." for e in record["repeats"])
    return list(dict.fromkeys(lines))
