"""The inputs that shape the note rather than the calculation."""

from dataclasses import dataclass

from tnareport.assignment.fields import FlagSpec, ListSpec, SectionSpec, TextSpec, declare


@dataclass(frozen=True, kw_only=True)
class OwnText:
    section: str = declare(
        TextSpec("куда поместить текст: введение, заключение или номер подраздела, например 2.4", 20)
    )
    text: str = declare(TextSpec("обычный текст; абзацы разделяются пустой строкой", 20_000, multiline=True))
    replace: bool = declare(FlagSpec("заменить готовый текст введения или заключения, а не дополнить его"), False)


@dataclass(frozen=True, kw_only=True)
class Note:
    frame: bool = declare(FlagSpec("печатать записку в рамке ЕСКД с основными надписями"), False)
    paragraphs: tuple[OwnText, ...] = declare(
        ListSpec("собственный текст студента", SectionSpec("текст для одного раздела", OwnText)), ()
    )
