"""The server of the instructor's tab: names, uploads, the files that it serves, and stopping a job."""

from contextlib import closing, suppress

import pytest
from packing import put

from tnareport.course.submissions.files import MOST_BYTES
from tnareport.web.app import create_app
from tnareport.web.term.routes import InstructorTab
from tnareport.web.term.uploads import place

pytestmark = pytest.mark.quick


@pytest.fixture
def term(tmp_path):
    with closing(InstructorTab(tmp_path / "term")) as term:
        yield term


@pytest.fixture
def client(term):
    return create_app(None, term).test_client()


def problem(response):
    return response.json["problems"][0]["text"]


def test_looking_writes_nothing(client, tmp_path):
    assert client.get("/term/state").json["groups"] == []
    assert not list(tmp_path.iterdir())


def test_a_groups_name_stays_text(client, term):
    names = ["..", "../../a", "a/b", "a\\b", "A:b", "CON", "<b>РД-41</b>"]
    for name in names:
        client.post("/term/group", json={"name": name})
    assert sorted(each["name"] for each in client.get("/term/state").json["groups"]) == sorted(names)
    assert [path.parent.parent for path in term.root.parent.rglob("*.json")] == [term.root / "groups"] * len(names)
    assert "уже есть" in problem(client.post("/term/group", json={"name": " A/B "}))
    assert "не подходит" in problem(client.post("/term/group", json={"name": " "}))


def test_uploaded_names_stay_inside_and_no_file_replaces_another(tmp_path):
    moodle = f"{'Константинопольская ' * 3}Анна_123456_assignsubmission_file/записка.pdf"
    names = [moodle, "../../a", "/a", "a", "a/b", "..\\a", "C:\\a", "", ".", "nul.pdf", "я" * 300 + ".pdf", "a\0"]
    for i in range(len(names)):
        (tmp_path / str(i)).write_text(str(i))
    placed = place([(name, tmp_path / str(i)) for i, name in enumerate(names)], tmp_path / "works")
    assert placed[0] == tmp_path / "works" / moodle
    assert all(path.resolve().is_relative_to(tmp_path / "works") for path in placed)
    assert [path.read_text() for path in placed] == [str(i) for i in range(len(names))]


def test_an_upload_keeps_to_its_size_and_starts_no_job_until_it_is_whole(client, term):
    group = client.post("/term/group", json={"name": "РД-41"}).json["id"]
    assert "4 ГБ" in problem(client.post("/term/parcel", json={"files": [{"name": "a", "size": MOST_BYTES + 1}]}))
    parcel = client.post("/term/parcel", json={"files": [{"name": "a.zip", "size": 6}]}).json["parcel"]
    assert client.post(f"/term/piece/{parcel}/0/0", data=b"ab").json == {}
    assert client.post(f"/term/piece/{parcel}/0/2", data=b"cd").json == {}
    for where, data in (("0/2", b"cd"), ("0/4", b"efg"), ("1/0", b"a")):
        assert "с ошибкой" in problem(client.post(f"/term/piece/{parcel}/{where}", data=data))
    assert (term.root / parcel / "0").read_bytes() == b"abcd"
    order = {"parcel": parcel, "group": group, "step": "check", "settings": {}}
    assert "не полностью" in problem(client.post("/term/start", json=order))
    assert not (term.root / parcel).exists()


def test_only_the_work_folder_is_served_and_a_students_page_is_never_shown(client, term, tmp_path):
    review, handed = "groups/a/check-1/results/b/review.html", "groups/a/check-1/works/b/review.html"
    for name in (review, handed, "archive/data/2026/b/catalogue.html", "own.txt", "../outside.txt"):
        put({term.root / name: b"<p>"})
    with suppress(OSError):  # Windows makes links only with a privilege
        (term.root / "groups/link.txt").symlink_to(tmp_path / "outside.txt")
    with client.get(f"/term/files/{review}") as shown:
        assert shown.mimetype == "text/html"
        assert shown.headers["Content-Security-Policy"].endswith("; sandbox")
    for name in (handed, "archive/data/2026/b/catalogue.html"):
        with client.get(f"/term/files/{name}") as given:
            assert given.mimetype == "application/octet-stream"
            assert given.headers["Content-Disposition"].startswith("attachment")
    for name in ("../outside.txt", "groups/%2e%2e/%2e%2e/outside.txt", "groups/link.txt", "own.txt", "groups", "%00"):
        assert client.get(f"/term/files/{name}").status_code == 404
    assert client.get(f"/term/files/{review}", headers={"Host": "other.test"}).status_code == 403
    assert client.post("/term/group", json={"name": "b"}, headers={"Origin": "null"}).status_code == 403
