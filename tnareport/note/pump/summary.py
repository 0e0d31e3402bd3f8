"""§2.9 of the note: the shaft in torsion, every condition, and whether the pumps are acceptable."""

from tnareport.calc.text import Piece, Text, joined
from tnareport.method.conditions import tally, unmet_conditions
from tnareport.method.physics.hardware import TORSION
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.symbols import S
from tnareport.note.basis import because
from tnareport.note.phrases import sentences
from tnareport.note.pump.pair import Pair, by_pump, warned
from tnareport.note.tables import capitalized, quantities
from tnareport.note.writer import Writer, verdict

SLIM = 0.9  # of the allowed stress, above which the margin is remarked on
STRONG = "У {} напряжения не превышают допускаемого."


def write_summary(w: Writer, pair: Pair) -> None:
    _write_shaft(w, pair)
    _write_conditions(w, pair)
    w.cautions(*pair.prefixed(""))


def _write_shaft(w: Writer, pair: Pair) -> None:
    shafts, first = pair.part("shaft"), pair.pumps[0].shaft
    necks = [pump.shaft for pump in pair.pumps if pump.shaft.stepped]
    plain = pair.sorted_by(lambda pump: "У {} колесо и шнек сидят на валу без уступа." * (not pump.shaft.stepped))
    neck = Text(
        "{} — шейка диаметром $d_{шв}$, на которой сидят колесо и шнек: у заднего торца колеса через неё проходит весь "
        "момент.",
        f"У {pair.named([pump for pump in pair.pumps if pump.shaft.stepped])} опасное сечение"
        if necks and str(plain)
        else "Опасное сечение",
    )
    w.explained([S.d_neck] if necks else [])
    w.steps(
        Text(
            "{} насоса передаёт только его момент. {} По окончательной мощности находим момент и {}:",
            "Турбина стоит между насосами, поэтому вал" if pair.pumps[1:] else "Вал",
            sentences(plain, neck if necks else ""),
            "напряжения кручения в валу и в шейке" if necks else "напряжение кручения",
        ),
        *(*shafts[S.M_shaft], *shafts[S.tau], *(shaft.tau_neck for shaft in necks)),
    )
    w.say(
        "Допускаемое напряжение принимаем равным {}{}. {}",
        *(first.tau_allowed, because(w, first.tau_allowed)),
        sentences(Text("Результаты даны в таблице {}.", w.next_table()), pair.sorted_by(lambda p: _strength(w, p))),
    )
    rows = [
        *map(shafts.row, (S.M_shaft, S.tau)),
        pair.each(lambda pump: pump.shaft.d_neck if pump.shaft.stepped else None),
        pair.each(lambda pump: pump.shaft.tau_neck if pump.shaft.stepped else None),
        shafts.row(S.tau_allowed),
    ]
    quantities(w, "Проверка вала на кручение", rows, pair.heads)


def _strength(w: Writer, pump: PumpDesign) -> str:
    warned(w, pump, "shaft.stress", "shaft.neck")
    if not pump.shaft.stepped and pump.shaft.holds:
        slim = pump.shaft.tau > SLIM * pump.shaft.tau_allowed
        return "У {} напряжение близко к допускаемому: нужна проверка на усталость." if slim else STRONG
    if not pump.shaft.stepped:
        return "У {} напряжение выше допускаемого: нужны более толстый вал и втулка шнека, которая его вместит."
    if pump.shaft.holds:
        if pump.shaft.tau_neck > SLIM * pump.shaft.tau_allowed:
            return "У {} напряжение в шейке близко к допускаемому: уступу вала нужны галтель и проверка на усталость."
        return STRONG
    if min(pump.shaft.tau, pump.shaft.tau_neck) > pump.shaft.tau_allowed:
        return "У {} оба напряжения выше допускаемого: нужны более толстый вал и втулка шнека, которая его вместит."
    if pump.shaft.tau > pump.shaft.tau_allowed:
        return "У {} напряжение кручения вала выше допускаемого, и радиус вала $r_в$ следует увеличить."
    return "У {} напряжение в шейке выше допускаемого, и втулку шнека следует увеличить."


def _stress(pump: PumpDesign) -> Text:
    """The neck is never thicker than the shaft, so it decides where there is one."""
    shaft = pump.shaft
    tau = shaft.tau_neck if shaft.stepped else shaft.tau
    return Text("{=} при {=}: {}", tau, shaft.tau_allowed, "да" if shaft.holds else "НЕТ")


def _write_conditions(w: Writer, pair: Pair) -> None:
    scopes = [view.scope for view in pair.views]
    conditions = tally(check for check in w.record.checks if check.scope in scopes)
    w.say(
        "Проверенные условия собраны в таблице {}; те, что выполняются по самому ходу расчёта, в неё не включены.",
        w.next_table(),
    )
    rows: list[list[Piece]] = []
    ours = tuple(check for check in conditions.ours if not check.id.endswith(f".{TORSION}"))  # it has the last row
    for title, checks in (("Условия пособия", conditions.book), ("Дополнительные условия", ours)):
        rows += [[title]] * bool(checks)
        for name in dict.fromkeys(check.id.partition(".")[2] for check in checks):
            same = [next((c for c in checks if c.id == f"{scope}.{name}"), None) for scope in scopes]
            condition = max((check.condition for check in same if check), key=lambda text: len(str(text)))
            cells = [Text("{}: {}", c.finding, verdict("да" if c.passed else "НЕТ", c)) if c else "—" for c in same]
            rows.append([capitalized(condition.spans()), *cells])
    rows += [["Прочность при принятом допускаемом напряжении"]]
    rows += [[Text("Вал выдерживает кручение: напряжение не выше $τ_{доп}$"), *map(_stress, pair.pumps)]]
    w.table("Выполнение условий", [("Условие", 1.3), *((head, 1.0) for head in pair.heads)], rows)

    weak = [pump for pump in pair.pumps if not pump.shaft.holds]
    failed = [pump for pump in pair.pumps if any(check.scope == pump.steps.scope for check in conditions.unmet)]
    outcome: list[Piece] = []
    if failed:
        outcome.append(Text("У {} часть условий нарушена, и проект в таком виде принять нельзя.", pair.named(failed)))
    elif any(check.scope != "turbine" for check in unmet_conditions(w.record)):
        outcome.append("Эти условия соблюдены, но данные для расчёта получены с нарушением других.")
    if weak:
        outcome.append(Text("Вал {} перегружен; его нужно усилить, а расчёт повторить.", pair.named(weak)))
    powers = by_pump([pump.powers.N for pump in pair.pumps])
    w.say(
        "{} Окончательной считаем мощность {}: в отличие от прежних оценок, она учитывает потери, найденные расчётом. "
        "Проточная часть с размерами вычерчена в приложении {}.",
        joined(outcome or ["Расход и напор обеспечены без кавитационного срыва, и результаты приемлемы."], " "),
        *(powers, w.appendix_letter("drawings")),
    )
