"""What a step is asked to do."""

from dataclasses import dataclass
from pathlib import Path

from tnareport.assignment.fields.spelling import refusal, shown
from tnareport.web.replies import Reply
from tnareport.web.term.folder import PAGE, GroupFolder, stored
from tnareport.web.term.runner import Memory


@dataclass(frozen=True)
class Order:
    group: GroupFolder
    settings: Reply  # as the tab's form sent them
    files: list[tuple[str, Path]]  # the name that each came with, and where it is
    scratch: Path
    memory: Memory | None = None  # of the job before

    @property
    def draft(self) -> Path:
        """The folder that becomes the step's, if the step succeeds."""
        (self.scratch / "draft").mkdir(exist_ok=True)
        return self.scratch / "draft"

    def page(self, step: str) -> Reply:
        return stored(latest / PAGE) if (latest := self.group.latest(step)) else {}

    def text(self, key: str) -> str:
        return str(self.settings.get(key, "")).strip()

    def texts(self, key: str) -> list[str]:
        return [*map(str, found)] if isinstance(found := self.settings.get(key), list) else []

    def pairs(self, key: str) -> list[tuple[str, str]]:
        found = self.settings.get(key, [])
        if not isinstance(found, list) or not all(isinstance(each, list) and len(each) == 2 for each in found):
            raise refusal("запрос не понят", "обновите страницу")
        return [(str(one), str(other)) for one, other in found]

    def whole(self, key: str, meaning: str) -> int | None:
        text = self.text(key)
        if text and not (text.isdecimal() and len(text) < 19):
            raise refusal(f"{meaning} {shown(text)} не подходит", "впишите целое число")
        return int(text) if text else None
