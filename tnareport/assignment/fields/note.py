"""The inputs that shape the note rather than the calculation."""

from dataclasses import dataclass

from tnareport.assignment.fields.declaration import ChoiceSpec, FlagSpec, ListSpec, SectionSpec, TextSpec, declare

DETAILS: dict[str, tuple[str, ...]] = {"standard": ("обычная", "краткая"), "full": ("полная", "подробная")}
NUMBERINGS: dict[str, tuple[str, ...]] = {"book": ("по пособию", "пособие"), "sequential": ("по порядку", "подряд")}


@dataclass(frozen=True, kw_only=True)
class OwnText:
    section: str = declare(
        TextSpec("куда поместить текст: введение, заключение или номер подраздела, например 2.4", 20)
    )
    text: str = declare(
        TextSpec("обычный текст; абзацы и пункты списков начинают с новой строки", 20_000, multiline=True)
    )
    replace: bool = declare(FlagSpec("заменить готовый текст введения или заключения, а не дополнить его"), False)


@dataclass(frozen=True, kw_only=True)
class Note:
    detail: str = declare(
        ChoiceSpec("подробность: каждая формула с одной подстановкой или со всеми", DETAILS), "standard"
    )
    numbering: str = declare(ChoiceSpec("номера формул: как в пособии или по порядку", NUMBERINGS), "book")
    frame: bool = declare(FlagSpec("печатать записку в рамке ЕСКД с основными надписями"), False)
    paragraphs: tuple[OwnText, ...] = declare(
        ListSpec("собственный текст студента", SectionSpec("текст для одного раздела", OwnText)), ()
    )
    sources: tuple[str, ...] = declare(
        ListSpec(
            "собственные источники; в списке они идут за пособием, с номера 2",
            TextSpec("библиографическое описание", 600),
            30,
        ),
        (),
    )
