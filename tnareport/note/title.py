"""The title page and the frame's stamp: the typed particulars with their labels, and blanks where nothing is typed."""

import re
from dataclasses import replace
from itertools import accumulate

from tnareport.assignment.fields.model import Title
from tnareport.assignment.fields.spelling import capital
from tnareport.note.blocks import Frame, TitlePage

BLANK = "_" * 14
_QUOTES = {"«": "»", "„": "“", "“": "”", '"': '"', "'": "'"}
# What a student may type before or after a value, though the note prints it itself.
_LABELS = {
    "discipline": r"^(по дисциплине\b|дисциплина\b)[:\s]*",
    "topic": r"^(на тему\b|тема( проекта)?(?=\s*[:«\"]))[:\s]*",
    "student": r"^(выполнила?\b[:\s]*)?(студент(ка)?\b[:\s]*)?",
    "supervisor": r"^(руководитель( проекта)?|проверила?)\b[:\s]*",
    "inspector": r"^(нормоконтрол([её]р|ь)\b|н\. ?контр\.)[:\s]*",
    "head": r"^зав(\.|едующ(ий|ая))\s*каф(\.|едрой)[:\s]*",
    "group": r"^(групп[аы]\b|гр[. ])[:\s]*",
    "variant": r"^(вариант|вар\.)[:\s]*|\s+вариант$",
    "issued": r"^дата выдачи( задания)?[:\s]*",
    "due": r"^срок сдачи( проекта)?[:\s]*",
    "designation": r"[\s.-]*(?<![^\W\d])Р?ПЗ$",
    "year": r"\s*(г\.?|год)$",
}


def bare(title: Title) -> Title:
    """Without the labels and the outer quotation marks that the note adds."""
    texts = {name: re.sub(label, "", getattr(title, name), flags=re.IGNORECASE) for name, label in _LABELS.items()}
    return replace(title, **texts | {name: _unquoted(texts[name]) for name in ("topic", "discipline")})


def quoted(text: str) -> str:
    """In «…», with any such marks inside it turned into „…“."""
    return "«{}»".format(_unquoted(text).replace("«", "„").replace("»", "“")) if text else BLANK


def title_page(title: Title) -> TitlePage:
    """`title` is `bare`."""
    has_label = re.search("факультет|институт|школа|фак-т", title.faculty, re.IGNORECASE)
    institution = (
        title.ministry,
        title.university or BLANK * 4,
        title.faculty if has_label else f"Факультет {title.faculty or BLANK * 2}",
        _department(title.department),
    )
    return TitlePage(
        institution=tuple(filter(None, institution)),
        work="КУРСОВОЙ ПРОЕКТ",
        subject=(
            f"по дисциплине {quoted(title.discipline)}",
            f"на тему {quoted(title.topic)}",
            f"Вариант {title.variant or BLANK[:5]}",
        ),
        document="Расчётно-пояснительная записка",
        signatures=(
            (f"Студент группы {title.group or BLANK[:9]}", title.student),
            ("Руководитель", title.supervisor),
            ("Нормоконтролёр", title.inspector),
        ),
        marks=("Защищён", "Оценка"),
        place=f"{title.city or BLANK} {title.year or '20___'}",
    )


def frame(title: Title) -> Frame:
    people = title.student, title.supervisor, title.inspector, title.head
    return Frame(f"{title.designation} ПЗ", title.topic, *people, organisation=title.group, letter="У")


def _department(name: str) -> str:
    if re.search(r"кафедр|\bкаф\.", name, re.IGNORECASE):
        return capital(name)
    return f"Кафедра {quoted(name) if name and not re.match(r'[№0-9]', name) else name or BLANK * 2}"


def _unquoted(text: str) -> str:
    """Marks that enclose the whole text go, and a full stop after them; those of «А» и «Б» stay."""
    inner = text.removesuffix(".")
    if len(inner) < 3 or _QUOTES.get(inner[0]) != inner[-1]:
        return text
    if inner[0] == inner[-1]:
        return text if inner[0] in inner[1:-1] else inner[1:-1].strip()
    depths = list(accumulate((mark == inner[0]) - (mark == inner[-1]) for mark in inner))
    if 0 in depths[:-1]:
        return text
    return inner[1:].strip() if depths[-1] else _unquoted(inner[1:-1].strip())  # «Насос «О» has one closing mark
