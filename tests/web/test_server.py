"""The page's server: the input's way through the form, the answers, and the guards."""

import io
import re
import sys
import zipfile
from base64 import b64decode, b64encode
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pikepdf
import pytest
from places import INPUTS

from tnareport.assignment.fields.declaration import numbers
from tnareport.assignment.fields.model import PARTS
from tnareport.assignment.files.reader import parse, read
from tnareport.assignment.files.writer import dump, template
from tnareport.errors import SCOPES, TnareportError
from tnareport.labels import labelled
from tnareport.pipeline import FORMATS, solve
from tnareport.web import server
from tnareport.web.app import LARGEST, create_app
from tnareport.web.slow_jobs import SlowJobs
from tnareport.web.stages import STAGES, is_under, stage_of
from tnareport.web.term.routes import InstructorTab

ASSIGNMENT = (INPUTS / "assignment.yaml").read_text("utf-8")


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with closing(SlowJobs()) as slow:
        yield create_app(slow, InstructorTab(tmp_path_factory.mktemp("term"))).test_client()


def upload(name, data):
    return {"name": name, "data": b64encode(data.encode() if isinstance(data, str) else data).decode()}


def opened(client, text):
    return client.post("/open", json=upload("a.yaml", text)).json["root"]


def saved(client, root):
    return client.post("/save", json={"root": root}).json["text"]


def previewed(client, root):
    return client.post("/preview", json={"root": root}).json


def downloaded(client, root, *formats):
    return client.post("/download", json={"root": root, "formats": formats, "draft": False}).json


def entry(root, path):
    for name in path.split("."):
        root = next(each for each in root["fields"] if each["key"] == name)
    return root


def placed(stage):
    groups = stage["common"] + [group for sheet in stage["sheets"] for group in sheet["groups"]]
    return [path for group in groups for path in group["paths"]]


@pytest.mark.quick
def test_the_form_starts_with_the_parts_and_the_given_data_and_offers_every_format(client):
    form = client.get("/form").json
    assert placed(form["stages"][0]) == [
        "parts",
        *(f"engine.{name}" for name in ("thrust", "chamber_pressure", "specific_impulse", "mixture_ratio")),
        *(f"{side}.{name}" for side in ("oxidizer", "fuel") for name in ("fluid", "tank_pressure")),
        "method.round_sizes",
    ]
    assert parse(saved(client, form["example"]).encode(), "").assignment.parts == tuple(PARTS)
    assert {tuple(each["formats"]) for each in form["downloads"]} >= {FORMATS, *((name,) for name in FORMATS)}


def test_every_number_has_one_place_and_every_stage_its_results_and_figure(client):
    form = client.get("/form").json
    paths = [path for stage in form["stages"] for path in placed(stage)]
    project = solve(parse(template().encode(), ""))
    for path, *_ in numbers(project.given):
        assert sum(is_under(path, each) for each in paths) == 1, path
    for stage in (each for each in STAGES if each.scopes):
        scope = stage.scopes[-1]
        assert all(f"{scope}.{name}" in project.record.by_id for name in stage.results.split()), stage.key
        assert client.post("/figures", json={"root": form["example"], "stage": stage.key, "scope": scope}).json[
            "figures"
        ]
    for check in project.record.checks:  # the engine's data are on the first stage
        stage = stage_of(check.id, remark=True)
        assert stage is STAGES[0] if check.scope == "engine" else check.scope in stage.scopes, check.id


@pytest.mark.parametrize(
    "text",
    [
        *(
            re.sub(rf"{key}:[^}}\n]*", "", ASSIGNMENT)
            for key in ("thrust", "pressure_factor", "tank_pressure", "chamber_pressure")
        ),
        ASSIGNMENT + "turbine: {kind: radial, stages: 2}\n",
        template().replace("fluid: метан", "fluid: олифа"),
        template().replace("насос горючего, ", ""),
        template().replace("fluid: метан", "fluid: водород"),
        ASSIGNMENT + "method: {formulas: {2.52: printed}}\n",
        "parts: [lines]\n",
    ],
    ids=range(10),
)
def test_messages_name_no_keys(client, text):
    problems = previewed(client, opened(client, text))["problems"]
    assert problems and not [each["text"] for each in problems if re.search("[a-z]{2}", each["text"])]


def test_a_key_becomes_its_label_and_quoted_words_stay():
    said = labelled("«thrust»: задайте thrust или fuel.mass_flow, см. input.yaml", "engine.thrust")
    assert said == "«thrust»: задайте «Тяга двигателя» или «Массовый расход компонента» (горючее), см. input.yaml"


def test_what_was_asked_for_and_not_computed_is_not_green(client):
    root = opened(client, re.sub("parts: .*", "parts: lines", template()))
    verdict = previewed(client, root)["verdict"]
    assert verdict["ok"] and "0 из 0" not in verdict["text"]
    root["fields"] = [each for each in root["fields"] if each["key"] != "papers"]
    root["fields"].append({"key": "papers", "fields": [{"key": "zuev", "text": "да"}]})
    verdict = previewed(client, root)["verdict"]
    assert not verdict["ok"] and verdict["text"].startswith("Не рассчитано: приложения")


@pytest.mark.parametrize(
    ("student", "variant", "name"),
    [
        ("Иванов И. И.", "7", "Иванов_вариант_7_input.yaml"),
        ("А.Б. Петрова-Водкина", "Вариант № 12/б", "Петрова-Водкина_вариант_12-б_input.yaml"),
        ("../../CON:*?", "", "CON_input.yaml"),
        ("я" * 300, "<>", "я" * 40 + "_input.yaml"),
        ("", "", "input.yaml"),
    ],
    ids=range(5),
)
def test_files_are_named_by_surname_and_variant(client, student, variant, name):
    title = {"key": "title", "fields": [{"key": "student", "text": student}, {"key": "variant", "text": variant}]}
    assert client.post("/save", json={"root": {"fields": [title]}}).json["name"] == name


@pytest.mark.quick
@pytest.mark.parametrize("text", [template(), (INPUTS / "kerolox.yaml").read_text("utf-8")], ids=["short", "kerolox"])
def test_freezing_changes_nothing_and_thawing_keeps_only_the_students_edits(client, text):
    before = opened(client, text)
    root = client.post("/freeze", json={"root": before}).json["root"]
    assert previewed(client, root)["results"] == previewed(client, before)["results"]
    assert client.post("/compare", json={"before": before, "root": root}).json["changed"] == 0
    entry(root, "engine.thrust")["text"] = "161 кН"
    thawed = client.post("/thaw", json={"before": before, "root": root}).json["root"]
    entry(before, "engine.thrust")["text"] = "161 кН"
    assert dump(parse(saved(client, thawed).encode(), "").assignment) == dump(
        parse(saved(client, before).encode(), "").assignment
    )


def test_a_note_keeps_its_choices_where_the_program_would_now_choose_others(client, monkeypatch):
    full = dump(solve(parse(ASSIGNMENT.encode(), "", overrides={"engine.shaft_speed": "21500"})).given)
    carried = {"input.yaml": ASSIGNMENT.encode(), "input.full.yaml": full.encode()}
    monkeypatch.setattr("tnareport.readback.inputs.carried", lambda data: carried)
    answer = client.post("/open", json=upload("note.pdf", b"%PDF-1.7")).json
    assert "закреплён" in answer["notice"] and entry(answer["root"], "engine.shaft_speed")["text"].startswith("21500")
    assert "problems" not in previewed(client, answer["root"])


@pytest.mark.quick
@pytest.mark.parametrize("path", sorted(INPUTS.glob("*.yaml")), ids=lambda path: path.stem)
def test_an_input_is_saved_with_its_values_and_comments(client, path):
    text = path.read_text("utf-8")
    again = saved(client, opened(client, text))
    reread = parse(again.encode(), "", lambda name: (INPUTS / name).read_bytes())
    assert dump(reread.assignment) == dump(read(path).assignment)
    comments = [[line.partition("#")[2] for line in each.splitlines() if "#" in line] for each in (text, again)]
    assert comments[0] == comments[1]
    assert saved(client, opened(client, again)) == again


def test_a_field_of_the_saved_template_can_still_be_switched_on(client):
    text = saved(client, opened(client, template())).replace("#shaft_speed:", "shaft_speed: 20000", 1)
    assert parse(text.encode(), "").assignment.engine.shaft_speed == 20000


@pytest.mark.parametrize("text", ["а: б # в", "# не примечание\n\n  отступ\nnull", "'\"\\", "null", "- [{", "<b>&"])
def test_any_text_is_saved_as_typed(client, text):
    own = "note:\n  paragraphs:\n    - text: x\n             # далеко\n      section: введение\n"
    root = opened(client, ASSIGNMENT + own)
    entry(entry(root, "note.paragraphs")["items"][0], "text")["text"] = text
    for _ in range(2):
        file = saved(client, root)
        assert parse(file.encode(), "").assignment.note.paragraphs[0].text == text
        assert file.count("#") == text.count("#") + 2
        root = opened(client, file)


def test_a_faulty_file_opens_with_its_faults_at_their_fields(client):
    text = ASSIGNMENT.replace("7 МПа", "много").replace("  thrust", "  colour: синий\n  mixture_ratio: 3\n  thrust")
    answer = client.post("/open", json=upload("a.yaml", text + "title:\n  topic: Тема: насос\n  group: РД #5\n")).json
    fields = {problem["field"] for problem in previewed(client, answer["root"])["problems"]}
    assert fields == {"engine.chamber_pressure", "engine.colour", "engine.mixture_ratio"}
    assert answer["mended"] == [18]
    assert [each["text"] for each in entry(answer["root"], "title")["fields"]] == ["Тема: насос", "РД #5"]
    assert "colour: синий" in saved(client, answer["root"])


@pytest.mark.parametrize(
    ("data", "cause"),
    [("", "файл пуст"), (b"%PDF-1.7", "PDF"), ("format: 99\n", "обновите"), ("a:\n  b: 1\n c: 2", "строка 3")],
)
def test_what_no_form_can_hold_is_refused(client, data, cause):
    (problem,) = client.post("/open", json=upload("a.yaml", data)).json["problems"]
    assert problem["text"].startswith("a.yaml") and cause in problem["text"]


def test_a_section_that_is_off_is_saved_as_a_comment(client):
    root = opened(client, ASSIGNMENT + "turbine: {temperature: 900 К}\npapers:\n  zuev:\n  kraeva: off\n")
    entry(root, "turbine")["off"] = True
    text = saved(client, root)
    given = parse(text.encode(), "").assignment
    assert "#  temperature: 900 К" in text
    assert given.turbine is None and given.papers.zuev and given.papers.kraeva is None


def test_pinning_every_choice_leaves_the_design_as_it_was(client):
    chosen = previewed(client, opened(client, ASSIGNMENT))["chosen"]
    assert "engine.shaft_speed" in chosen and "engine.thrust" not in chosen
    pins = {path: choice["typed"] for path, choice in chosen.items() if choice.get("pin")}
    free, pinned = (solve(parse(ASSIGNMENT.encode(), "", overrides=each)).given for each in ({}, pins))
    assert [value for *_, value in numbers(pinned)] == [value for *_, value in numbers(free)]


def test_a_record_is_never_looked_for_on_the_disk(client, monkeypatch):
    monkeypatch.chdir(INPUTS)
    problems = previewed(client, opened(client, Path("papers.yaml").read_bytes()))["problems"]
    assert problems[0]["field"].endswith(".records.1") and "не приложен" in problems[0]["text"]


def test_a_download_outlives_a_crash_in_pango(client, tmp_path, monkeypatch):
    (tmp_path / "weasyprint.py").write_text("import os; os._exit(139)")
    monkeypatch.setattr("sys.path", [str(tmp_path), *sys.path])  # a process that the server starts takes its path
    with closing(SlowJobs()) as slow:
        client = create_app(slow, InstructorTab(tmp_path)).test_client()
        reply = downloaded(client, opened(client, ASSIGNMENT), "pdf")
    with pikepdf.open(io.BytesIO(b64decode(reply["data"]))) as pdf:
        assert pdf.open_metadata().pdfa_status == "3B"
        assert "WeasyPrint" not in str(pdf.docinfo.Producer)


def test_several_files_come_as_an_archive(client):
    root = opened(client, ASSIGNMENT)
    drawings, whole = (downloaded(client, root, *formats) for formats in (["dxf"], ["dxf", "xlsx"]))
    names = [set(zipfile.ZipFile(io.BytesIO(b64decode(each["data"]))).namelist()) for each in (drawings, whole)]
    assert drawings["name"] == "dxf.zip" and names[0] == {"oxidizer_pump.dxf", "fuel_pump.dxf"}
    assert names[1] - names[0] == {"answers.xlsx", "input.yaml", "input.full.yaml", "results.json"}


@pytest.mark.quick
@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "site.example"},
        {"Host": "localhost.site.example"},
        {"Host": "localhost:81"},
        {"Origin": "http://site.example"},
        {"Origin": "http://localhost:81"},
        {"Origin": "null"},
    ],
)
def test_foreign_hosts_and_origins_are_refused(client, headers):
    for method, route in (("GET", "/"), ("GET", "/static/main.js"), ("POST", "/save")):
        assert client.open(route, method=method, json={"root": {}}, headers=headers).status_code == 403
    assert client.post("/save", json={"root": {}}, headers={"Origin": "http://localhost"}).status_code == 200


def test_oversized_and_malformed_requests_are_refused(client):
    assert client.post("/check", data=b" " * (LARGEST + 1), content_type="application/json").status_code == 413
    assert client.post("/save", data='{"root": {}}', content_type="text/plain").status_code == 415
    for sent in ([], {}, {"root": 1}, {"root": {"text": 1}}, {"root": {"fields": [{"x": ""}]}}):
        response = client.post("/preview", json=sent)
        assert response.status_code == 400 and "обновите страницу" in response.json["problems"][0]["text"]


def test_the_page_may_load_only_its_own_files(client):
    with client.get("/") as response:
        policy = response.headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'") and "unsafe" not in policy and "http" not in policy
    framed = client.get("/paper").headers["Content-Security-Policy"]
    assert framed.startswith("default-src 'none'") and "sandbox" in framed and "script" not in framed


def test_a_taken_port_is_passed_over_unless_it_was_asked_for(monkeypatch):
    with server.listen(0) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(server, "USUAL_PORT", port)
        with server.listen(None) as other:
            assert other.getsockname()[0] == "127.0.0.1" and other.getsockname()[1] != port
        with pytest.raises(TnareportError, match=f"Порт {port} занят"):
            server.listen(port)


def test_an_unmet_condition_of_any_id_reaches_the_banner_and_a_stage(client, monkeypatch):
    project = solve(read(INPUTS / "whole.yaml"))
    usual, root = list(project.record.checks), opened(client, (INPUTS / "whole.yaml").read_text("utf-8"))
    monkeypatch.setattr("tnareport.web.preview.solve", lambda file: project)
    for scope in SCOPES:
        unmet = replace(usual[0], id=f"{scope}.unheard_of", scope=scope, passed=False, basis="identity")
        project.record.checks[:] = [*usual, unmet]
        answer = previewed(client, root)
        assert not answer["verdict"]["ok"] and "Не выполнено условий: 1" in answer["verdict"]["text"]
        assert answer["checks"][-1]["stage"] in {stage.key for stage in STAGES}
