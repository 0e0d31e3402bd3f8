"""The routes of the instructor's tab. Nothing is written until a group is made."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from flask import Blueprint, Response, abort, request, send_file

from tnareport.errors import TnareportError
from tnareport.web.replies import Reply
from tnareport.web.requests import sent_json
from tnareport.web.term import checking, issuing, steps
from tnareport.web.term.folder import ARCHIVE, CHECK, GROUPS, RESULTS, VARIANTS, GroupFolder, groups, new_group
from tnareport.web.term.runner import NO_DISK, Memory, Report, Runner
from tnareport.web.term.uploads import Parcel, new_parcel

_STEPS: dict[str, Callable[[steps.Order, Report], Reply | Memory | None]] = {
    "draw": issuing.draw,
    "rebuild": issuing.rebuild,
    "check": checking.check,
    "rule": checking.rule,
    "archive": checking.archive,
    "verify": checking.verify,
}
_SANDBOX = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'self'; "
)
_SEARCHABLE = "script-src 'unsafe-inline'; sandbox allow-scripts allow-downloads"
# The program's own pages, and what each may do. Any other file, a student's above all, can only be saved.
_PAGES = {
    rf"{ARCHIVE}/catalogue\.html": _SEARCHABLE,
    rf"{GROUPS}/[^/]+/{VARIANTS}-\d+/summary\.html": _SEARCHABLE,
    rf"{GROUPS}/[^/]+/{CHECK}-\d+/{RESULTS}/(register|summary)(-\d+)?\.html": _SEARCHABLE,
    rf"{GROUPS}/[^/]+/{CHECK}-\d+/{RESULTS}/(defence|[^/]+/review)(-\d+)?\.html": "sandbox",
}


class InstructorTab:
    """The work folder, the files on their way to it, and the job that is running."""

    def __init__(self, folder: Path) -> None:
        self.root, self.runner = folder.resolve(), Runner()
        self.parcels: dict[str, Parcel] = {}

    def close(self) -> None:
        self.runner.stop()
        while self.parcels:
            self.parcels.popitem()[1].discard()

    def group(self, id: str) -> GroupFolder:
        return groups(self.root).get(id) or abort(404)


def blueprint(term: InstructorTab) -> Blueprint:
    routes = Blueprint("term", __name__, url_prefix="/term")
    routes.register_error_handler(TnareportError, lambda error: {"problems": [{"field": "", "text": str(error)}]})
    routes.register_error_handler(OSError, lambda error: {"problems": [{"field": "", "text": NO_DISK}]})

    @routes.get("/state")
    def state() -> Reply:
        job, found = term.runner.state, groups(term.root)  # the job first: what it has finished is then on the disk
        current = found.get(request.args.get("group", "")) or next(iter(found.values()), None)
        return {
            "folder": str(term.root),
            "groups": [{"id": id, "name": found[id].name} for id in sorted(found)],
            "group": current and current.described(),
            "archive": any((term.root / ARCHIVE).glob("[!.]*")),
            "offer": issuing.offer({}),
            "job": job,
        }

    @routes.get("/job")
    def job() -> Reply:
        return term.runner.state

    @routes.post("/group")
    def group() -> Reply:
        with sent_json() as sent:
            name = str(sent["name"])
        return {"id": new_group(term.root, name).path.name}

    @routes.post("/base")
    def base() -> Reply:
        with sent_json() as sent:
            return issuing.offer(sent)

    @routes.post("/templates")
    def templates() -> Reply:
        with sent_json() as sent:
            return issuing.templates(sent["files"])

    @routes.post("/parcel")
    def parcel() -> Reply:
        with sent_json() as sent:
            names, sizes = [str(each["name"]) for each in sent["files"]], [int(each["size"]) for each in sent["files"]]
            times = [float(each.get("modified", 0)) / 1000 for each in sent["files"]]
        term.runner.refuse_if_busy()
        made = new_parcel(term.root, names, sizes, times)
        term.parcels[made.folder.name] = made
        return {"parcel": made.folder.name}

    @routes.post("/piece/<parcel>/<int:index>/<int:offset>")
    def piece(parcel: str, index: int, offset: int) -> Reply:
        (term.parcels.get(parcel) or abort(404)).receive(index, offset, request.content_length or 0, request.stream)
        return {}

    @routes.post("/start")
    def start() -> Reply:
        with sent_json() as sent:
            step, about = _STEPS[sent["step"]], {"step": sent["step"], "group": str(sent["group"])}
            settings, parcel = dict(sent["settings"]), term.parcels.pop(sent["parcel"])
        try:
            order = steps.Order(term.group(about["group"]), settings, parcel.files(), parcel.folder, term.runner.memory)
            term.runner.start(partial(step, order), parcel.folder, about)
        except BaseException:
            parcel.discard()
            raise
        return term.runner.state

    @routes.post("/cancel")
    def cancel() -> Reply:
        """Drops the parcel that is named, or else stops the job."""
        with sent_json() as sent:
            parcel = term.parcels.pop(sent["parcel"], None) if "parcel" in sent else None
        if parcel:
            parcel.discard()
        elif "parcel" not in sent:
            term.runner.stop()
        return term.runner.state

    @routes.get("/files/<path:name>")
    def file(name: str) -> Response:
        try:
            path = (term.root / name).resolve(strict=True)
            inner = path.relative_to(term.root)
        except (OSError, ValueError):
            abort(404)
        if not path.is_file() or inner.parts[0] not in (GROUPS, ARCHIVE):
            abort(404)
        rights = next((rights for pattern, rights in _PAGES.items() if re.fullmatch(pattern, inner.as_posix())), None)
        if rights:
            response = send_file(path, "text/html")
        else:
            called = " ".join(request.args.get("as", path.name).split())
            response = send_file(path, "application/octet-stream", as_attachment=True, download_name=called)
        response.headers["Content-Security-Policy"] = _SANDBOX + (rights or "sandbox allow-downloads")
        response.headers["Cache-Control"] = "no-store"
        return response

    return routes
