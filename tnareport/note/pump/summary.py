"""§2.9 of the note: the tables of results that the book asks for but does not number, and every condition."""

from tnareport.calc.text import Piece, Text
from tnareport.errors import SCOPES
from tnareport.figures.section import meridional_section
from tnareport.method import engine
from tnareport.method.pump.symbols import S
from tnareport.note.pump.pair import Pair, whose
from tnareport.note.tables import Places, Row, capitalized, quantities
from tnareport.note.writer import Writer, verdict


def write_summary(w: Writer, pair: Pair) -> None:
    sentence = "По найденным размерам построены меридиональные сечения насосов (рисунки {} и {})."
    w.say(sentence, w.next_figure(), w.next_figure(2))
    for pump in pair.pumps:
        w.figure(f"Меридиональное сечение насоса {whose(pump)}", meridional_section(pump))
    w.say(
        "В таблицах {}–{} собраны результаты подразделов 2.1 и 2.6–2.8, в таблице {} — проверенные условия.",
        *(w.next_table(), w.next_table(4), w.next_table(5)),
    )
    streams = Places((w.record.of("engine"),)).part("oxidizer", "fuel")
    duties = [
        pair.each(lambda p: p.duty.m, S.m),
        streams.row(engine.S.Q, engine.S.Q),
        pair.each(lambda p: p.duty.p_01),
        pair.each(lambda p: p.duty.p_02),
    ]
    quantities(w, "Расходы и давления", duties)

    leaks: list[Row | str] = [*map(pair.row, (S.p_1, S.p_1k, S.p_2k, S.mu_y))]
    for title, side in (("Переднее уплотнение", pair.part("front")), ("Заднее уплотнение", pair.part("rear"))):
        if side[S.Q_y]:
            leaks += [title, *map(side.row, (S.drop, S.p_y, S.dp_y, S.Q_y))]
    quantities(w, "Результаты расчёта утечек", leaks)

    forces = (S.force_1, S.force_2, S.force_3, S.force_4, S.force_5, S.force_6, S.F_z)
    quantities(w, "Результаты расчёта осевой силы", [pair.row(symbol) for symbol in forces])

    powers = (S.N_useful, S.N_hydraulic, S.N_leak, S.N_u, S.N_disc, S.N_internal, S.N_seal, S.N_friction, S.N)
    efficiencies = (S.eta_h, S.eta_flow, S.eta_disc, S.eta_mechanical, S.eta)
    single_pass = Text(
        "Примечание — Расходный КПД найден по оценке утечек (2.23), а потери с утечками — по уточнённым утечкам, "
        "поэтому произведение частных КПД отличается от полного."
    )
    footnote = "" if pair.project.given.method.refine else single_pass
    quantities(w, "Мощности, потери и КПД насосов", [pair.row(s) for s in (*powers, *efficiencies)], footnote=footnote)

    rows: list[list[Piece]] = []
    for view in pair.views:
        rows.append([SCOPES[view.scope].capitalize()])
        for check in w.record.checks:
            if check.scope == view.scope:
                holds = verdict("да" if check.passed else "НЕТ", check)
                rows.append([capitalized(check.condition.spans()), check.finding, holds])
    w.table("Проверка условий", [("Условие", 3.3), ("Получено", 2.4), ("Выполнено", 1.0)], rows, left=(0, 1))
    w.cautions(*pair.prefixed(""))
