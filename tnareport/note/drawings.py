"""The appendix with the drawings of the pumps' flow passages."""

from tnareport.calc.spans import Span
from tnareport.figures.drafting.draughtsman import scale_name
from tnareport.figures.sheets import pump_sheets
from tnareport.method.project import Project
from tnareport.note.blocks import Sheet
from tnareport.note.writer import Writer


def write_drawings(w: Writer, project: Project) -> None:
    sheets = {f"sheet-{number}": sheet for number, sheet in enumerate(pump_sheets(project), 1)}
    w.say(
        "Проточные части насосов вычерчены по результатам расчёта; чертежи перечислены в таблице {} и помещены "
        "на следующих листах. Масштаб соблюдается при печати на листе указанного формата без подгонки по размеру.",
        w.next_table(),
    )
    w.say(
        "Размеры нанесены только на те элементы, которые определены расчётом или исходными данными. Корпус, толщины "
        "дисков и форма средней линии канала в методике не рассчитываются и показаны условно; отвод и опоры "
        "не показаны."
    )
    w.table(
        "Перечень чертежей",
        [("Обозначение", 30), ("Наименование", 46), ("Формат", 11), ("Масштаб", 13)],
        [
            (sheet.designation, Span(sheet.name, link=anchor), sheet.paper, scale_name(sheet.scale))
            for anchor, sheet in sheets.items()
        ],
        left=(0, 1),
    )
    w.blocks += (Sheet(sheet.name, sheet.drawing, anchor) for anchor, sheet in sheets.items())
