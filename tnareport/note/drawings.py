"""The appendix with the drawings of the machines' flow passages."""

from collections.abc import Sequence

from tnareport.calc.spans import Span
from tnareport.figures import sheets
from tnareport.figures.drafting.draughtsman import scale_name
from tnareport.note.blocks import Sheet
from tnareport.note.writer import Writer


def sheet_blocks(drawn: Sequence[sheets.Sheet]) -> list[Sheet]:
    return [Sheet(sheet.name, sheet.drawing, f"sheet-{number}") for number, sheet in enumerate(drawn, 1)]


def write_drawings(w: Writer, drawn: Sequence[sheets.Sheet]) -> None:
    blocks = sheet_blocks(drawn)
    w.say(
        "Чертежи выполнены по результатам расчёта и перечислены в таблице {}. Элементы без размеров в методике "
        "не рассчитываются и показаны условно. Масштаб соблюдается при печати на листе указанного формата.",
        w.next_table(),
    )
    w.table(
        "Перечень чертежей",
        [("Обозначение", 30), ("Наименование", 46), ("Формат", 11), ("Масштаб", 13)],
        [
            (sheet.designation, Span(sheet.name, link=block.anchor), sheet.paper, scale_name(sheet.scale))
            for block, sheet in zip(blocks, drawn, strict=True)
        ],
        left=(0, 1),
    )
    w.blocks += blocks
