"""The register as the tab shows it, with the ids and the fields that its clicks send back."""

from collections.abc import Sequence
from pathlib import Path

from tnareport.course.checking import CheckedGroup
from tnareport.course.gradebook import field_of
from tnareport.course.register import register, totals
from tnareport.course.roster.senders import short_name
from tnareport.course.rulings import NO_ONE
from tnareport.course.submissions.checked_file import CheckedFile
from tnareport.course.submissions.students import Student
from tnareport.course.submissions.versions import Version
from tnareport.output import newest, unnumbered
from tnareport.review.report import REVIEW_FILES, Finding
from tnareport.spreadsheets.overview import Content, Link, OverviewRow, cell_lines
from tnareport.web.replies import Reply, rich


def register_page(found: CheckedGroup, out: Path) -> Reply:
    """Paths are from `out`. `files` has the real name of each of the group's files, by its usual one."""
    table, counted = register(found.students), totals(found.students)
    written = (*found.register, *found.summary, *found.defence, found.reviews)
    roster = {each.assignment: each.called for each in found.students if each.assignment and not each.unmatched}
    return {
        "reviewed": any(student.reviews for student in found.students),
        "totals": counted,
        "legend": table.totals.removeprefix(counted).strip(),
        "heads": table.heads,
        "rows": [_row(line, student, out) for line, student in zip(table.lines, found.students, strict=True)],
        "roster": [*roster.items()],
        "nobody": NO_ONE,
        "files": {unnumbered(path.name): path.name for path in written},
    }


def _row(line: OverviewRow, student: Student, out: Path) -> Reply:
    departures = [*(student.departures or ()), *student.accepted]
    shown = tuple(str(each.message) for each in departures)
    details = line.cells[-1] if isinstance(line.cells[-1], tuple) else ()
    along = student.companions if len(student.versions) == 1 or student.unmatched else ()
    return {
        "state": line.state,
        "cells": [*map(_cell, line.cells)],
        "id": student.rows[0].file.id if student.rows else "",
        "assignment": student.assignment,
        "unmatched": student.unmatched,
        "rivals": bool(student.earlier),
        "versions": [_version(each, along, student.has_several_uploads, out) for each in student.counting_first],
        "departures": [_departure(each, each in student.accepted) for each in departures],
        "details": [rich(each) for each in details if not isinstance(each, Link) and not str(each).endswith(shown)],
    }


def _version(version: Version, along: Sequence[CheckedFile], several: bool, out: Path) -> Reply:
    def work(row: CheckedFile) -> Reply:
        html, pdf = (newest(out / row.place / name).relative_to(out).as_posix() for name in REVIEW_FILES)
        return {"name": short_name(row.name), "kind": row.kind_name, "path": html, "pdf": pdf}

    first = version.works[0]
    return {
        "works": [*map(work, version.works)],
        "ids": [row.file.id for row in (*version.works, *along)],
        "upload": first.file.turn + 1 if several else None,
        "checked": version.is_checked,
        "counts": version.counts,
        "why": version.why,
        "assigned": first.sender.ruled,
    }


def _departure(finding: Finding, accepted: bool) -> Reply:
    return {"field": field_of(finding), "message": rich(finding.message), "accepted": accepted}


def _cell(content: Content) -> str | Reply:
    lines = cell_lines(content)
    text = "\n".join(map(str, lines))
    return {"text": text, "path": lines[0].path} if lines and isinstance(lines[0], Link) else text
