"""The work folder, in which nothing is replaced: a step that is repeated gets the next number.

archive/
groups/NAME/group.json
groups/NAME/variants-N/    as `variants` writes it, with handouts.zip
groups/NAME/works-N/       one upload, as it came
groups/NAME/check-N/       results/ as `check` writes it; release 1.1.0 kept the works here too, in works/
groups/NAME/gradebook.json

A numbered folder appears whole, by a rename, and its page.json is what the tab shows of it. A check's names the
uploads that it covered. The instructor's rulings update the last check, in which a file that somebody saved stays.
"""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from tnareport.assignment.fields.spelling import refusal, shown
from tnareport.course.submissions.files import GRADEBOOK, REGISTER
from tnareport.output import move, newest, write_over
from tnareport.spreadsheets.overview import folder_names
from tnareport.web.replies import Reply

GROUPS, ARCHIVE, VARIANTS, CHECK = "groups", "archive", "variants", "check"
WORKS, RESULTS = "works", "results"
PAGE, ARCHIVED = "page.json", "archived.json"
_ABOUT = "group.json"
_LONGEST_NAME = 60


def store(folder: Path, name: str, data: Reply) -> None:
    write_over(folder / name, json.dumps(data, ensure_ascii=False).encode(errors="replace"))


def stored(path: Path) -> Reply:
    """Empty if the file is missing or damaged."""
    try:
        data = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return data if isinstance(data, dict) else {}


@dataclass(frozen=True)
class GroupFolder:
    path: Path

    @property
    def name(self) -> str:
        return str(stored(self.path / _ABOUT).get("name", self.path.name))

    @property
    def archive(self) -> Path:
        return self.path.parent.parent / ARCHIVE

    @property
    def gradebook(self) -> Path:
        return self.path / GRADEBOOK

    def editions(self, step: str) -> list[Path]:
        """The step's folders, oldest first."""
        found = (path for path in self.path.glob(f"{step}-*") if re.fullmatch(rf"{step}-[0-9]+", path.name))
        return sorted(found, key=_number)

    def latest(self, step: str) -> Path | None:
        return next(reversed(self.editions(step)), None)

    def following(self, step: str) -> Path:
        return self.path / f"{step}-{max(map(_number, self.editions(step)), default=0) + 1}"

    def marked(self) -> list[str]:
        """The registers that somebody has changed, from the group's folder."""
        usual = (check / RESULTS / f"{REGISTER}.xlsx" for check in self.editions(CHECK))
        found = (path for each in usual for path in {*each.parent.glob(f"{REGISTER}*.xlsx")} - {newest(each)})
        return sorted(path.relative_to(self.path).as_posix() for path in found)

    def adopt(self, draft: Path, step: str, page: Reply) -> None:
        store(draft, PAGE, page)
        move(draft, self.following(step))

    def described(self) -> Reply:
        def page(step: str) -> Reply | None:
            *earlier, last = self.editions(step) or [self.path / step]
            data = stored(last / PAGE)
            return {**data, "folder": last.name, "earlier": [path.name for path in earlier]} if data else None

        check = self.latest(CHECK)
        archived = stored(check / ARCHIVED) if check and self.archive.is_dir() else {}
        steps = {VARIANTS: page(VARIANTS), CHECK: page(CHECK), "archived": archived or None}
        return {"id": self.path.name, "name": self.name, **steps, "marked": self.marked()}


def groups(root: Path) -> dict[str, GroupFolder]:
    """By the name of the folder, the last changed first. A request can only name one of these."""
    paths = (path for path in (root / GROUPS).glob("[!.]*") if path.is_dir())
    return {path.name: GroupFolder(path) for path in sorted(paths, key=lambda path: -path.stat().st_mtime)}


def new_group(root: Path, name: str) -> GroupFolder:
    name, others = " ".join(name.split()), groups(root)
    if not 0 < len(name) <= _LONGEST_NAME or not name.isprintable():
        raise refusal("название группы не подходит", f"впишите от 1 до {_LONGEST_NAME} обычных знаков")
    if any(name.casefold() == group.name.casefold() for group in others.values()):
        raise refusal(f"группа {shown(name)} уже есть", "выберите её в списке или добавьте к названию год")
    path = root / GROUPS / next(folder_names([name], map(str.casefold, others)))
    store(path, _ABOUT, {"name": name})
    return GroupFolder(path)


def _number(path: Path) -> int:
    return int(path.name.rpartition("-")[2])
