"""The page's routes, and the guards that keep other sites away from them."""

import mimetypes
from base64 import b64decode
from collections.abc import Callable
from typing import Any

from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException

from tnareport.errors import Problem
from tnareport.guides import guides
from tnareport.pipeline import INPUT
from tnareport.web import freezing, jobs
from tnareport.web.entries import Entry, to_yaml
from tnareport.web.form import description
from tnareport.web.formulas import explained
from tnareport.web.preview import preview
from tnareport.web.replies import Reply, refused
from tnareport.web.requests import sent_json
from tnareport.web.slow_jobs import SlowJobs
from tnareport.web.stage_figures import pictures
from tnareport.web.term.routes import InstructorTab, blueprint

LARGEST = 45_000_000  # bytes in a request: the largest submission in base64, and its assignment
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        "frame-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_PAPER = (  # of the empty frame into which the page puts a note
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'self'; sandbox allow-same-origin"
)
_QUICK: dict[str, tuple[Callable[..., Reply], *tuple[str, ...]]] = {  # by route: the job, and its arguments' names
    "preview": (preview, "root"),
    "figures": (pictures, "root", "stage", "scope"),
    "formula": (explained, "root", "key", "text"),
    "freeze": (freezing.freeze, "root"),
    "vary": (freezing.vary, "root", "path", "text"),
    "compare": (freezing.compare, "before", "root"),
    "thaw": (freezing.thaw, "before", "root"),
}
_REFUSALS = {
    403: Problem("запрос пришёл не со страницы программы", "откройте адрес, который напечатала программа"),
    404: Problem("такого файла или группы нет", "обновите страницу"),
    413: Problem("файл слишком велик", "проверьте, тот ли это файл"),
    500: Problem("внутренняя ошибка программы", "сохраните задание и покажите его руководителю вместе с окном команды"),
}
_NOT_UNDERSTOOD = Problem("программа не поняла запрос", "обновите страницу")


def create_app(slow: SlowJobs, term: InstructorTab) -> Flask:
    kinds = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
    for suffix, kind in kinds.items():
        mimetypes.add_type(kind, suffix)  # the Windows registry may say otherwise, and the browser would refuse them
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = LARGEST
    app.before_request(_guard)
    app.after_request(_harden)
    app.register_error_handler(HTTPException, _refusal)
    app.register_blueprint(blueprint(term))

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("index.html")

    @app.get("/guides/<path:name>")
    def guide(name: str) -> Response:
        return Response(guides().get(name) or abort(404), mimetype=mimetypes.guess_type(name)[0])

    @app.get("/form")
    def form() -> Reply:
        return description()

    @app.get("/paper")
    def paper() -> Response:
        return Response("<!doctype html><html lang=ru>", headers={"Content-Security-Policy": _PAPER})

    @app.post(f"/<any({', '.join(_QUICK)}):name>")
    def quick(name: str) -> Reply:
        job, *wanted = _QUICK[name]
        with sent_json() as sent:
            arguments = [Entry.received(sent[key]) if key in ("root", "before") else str(sent[key]) for key in wanted]
        return job(*arguments)

    @app.post("/save")
    def save() -> Reply:
        with sent_json() as sent:
            root = Entry.received(sent["root"])
        return {"name": jobs.file_name(root, INPUT), "text": to_yaml(root)}

    @app.post("/read")
    def read() -> Reply:
        with sent_json() as sent:
            arguments = Entry.received(sent["root"]), str(sent["name"])
        return slow.run(jobs.read, *arguments)

    @app.post("/open")
    def open_input() -> Reply:
        with sent_json() as sent:
            upload = _upload(sent)
        return jobs.opened(*upload)

    @app.post("/download")
    def download() -> Reply:
        with sent_json() as sent:
            root, formats, draft = Entry.received(sent["root"]), tuple(map(str, sent["formats"])), bool(sent["draft"])
        return slow.download(root, formats, draft)

    @app.post("/check")
    def check() -> Reply:
        with sent_json() as sent:
            submission = _upload(sent["submission"])
            issued = Entry.received(sent["root"]) if "root" in sent else [*map(_upload, sent["issued"])]
        return slow.run(jobs.checked, submission, issued)

    return app


def _guard() -> None:
    """A foreign Host is a site whose name was pointed at this machine; a foreign Origin is another site's script."""
    host, port = request.headers.get("Host", ""), request.environ["SERVER_PORT"]
    own = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}
    if host not in own or request.headers.get("Origin", f"http://{host}") != f"http://{host}":
        abort(403)


def _harden(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response


def _refusal(error: HTTPException) -> tuple[Reply, int]:
    status = error.code or 500
    return refused([_REFUSALS.get(status, _NOT_UNDERSTOOD)]), status


def _upload(sent: Any) -> jobs.Upload:
    return str(sent["name"]) or "файл", b64decode(sent["data"], validate=True)
