"""The appendix with the drawings of the machines' flow passages."""

from tnareport.calc.spans import Span
from tnareport.figures.drafting.draughtsman import scale_name
from tnareport.figures.sheets import sheets
from tnareport.method.project import Project
from tnareport.note.blocks import Sheet
from tnareport.note.writer import Writer


def write_drawings(w: Writer, project: Project) -> None:
    drawn = {f"sheet-{number}": sheet for number, sheet in enumerate(sheets(project), 1)}
    w.say(
        "Чертежи выполнены по результатам расчёта и перечислены в таблице {}. Элементы без размеров в методике "
        "не рассчитываются и показаны условно. Масштаб соблюдается при печати на листе указанного формата.",
        w.next_table(),
    )
    w.table(
        "Перечень чертежей",
        [("Обозначение", 30), ("Наименование", 46), ("Формат", 11), ("Масштаб", 13)],
        [
            (sheet.designation, Span(sheet.name, link=anchor), sheet.paper, scale_name(sheet.scale))
            for anchor, sheet in drawn.items()
        ],
        left=(0, 1),
    )
    w.blocks += (Sheet(sheet.name, sheet.drawing, anchor) for anchor, sheet in drawn.items())
