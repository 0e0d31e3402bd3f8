"""§2.7 of the note: the axial force on the rotor."""

from collections.abc import Iterator

from tnareport.calc.printing import measure
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece, Text, joined
from tnareport.calc.value import Value
from tnareport.errors import whose
from tnareport.figures.root_plots import axial_force_plot
from tnareport.figures.section.forces import rotor_forces
from tnareport.method.accepted import needed
from tnareport.method.pump import axial
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.symbols import S
from tnareport.note.accepted import computed
from tnareport.note.phrases import percent, rounded, sentences
from tnareport.note.pump.leakage import rear_radius, write_drops
from tnareport.note.pump.pair import Pair, at_each, by_pump, letter, warned
from tnareport.note.tables import Places, Row, quantities, repeated
from tnareport.note.writer import Writer

FORCES = (S.force_1, S.force_2, S.force_3, S.force_4, S.force_5, S.force_6, S.F_z)
AT_MIDDLE = {
    S.R_y: "нормированный радиус",
    S.drop_85: S.drop_85.meaning,
    S.drop: "падение давления от выхода колеса",
    S.p_y: "давление в зазоре",
}
AT_HALF_SPEED = {
    S.force_4_core: S.force_4.meaning,
    S.force_6_core: S.force_6.meaning,
    S.F_z_core: "осевая сила",
}


def write_axial(w: Writer, pair: Pair) -> None:
    loaded = Pair(tuple(pump.steps for pump in pair.pumps if pump.hydraulics.balance), pair.project)
    _write_inputs(w, pair, loaded)
    if loaded.pumps:
        _write_forces(w, loaded)
        _write_half_speed(w, loaded)
        _write_results(w, loaded)
        _write_balancing(w, loaded)


def _write_inputs(w: Writer, pair: Pair, loaded: Pair) -> None:
    said: list[Piece] = []
    if loaded.pumps:
        said.append("Разность давлений на диски колеса с односторонним входом создаёт силу, нагружающую подшипник.")
    for pump in pair.pumps:
        if pump.hydraulics.balance is None:
            words = "Колесо насоса {} симметрично, и силы на его половинах уравновешены: {=}."
            said.append(Text(words, letter(pump), pump.steps[S.F_z]))
    one_stage = "У {} силу находим только для колеса первой ступени; силы остальных колёс и ротора в целом не найдены."
    said.append(loaded.sorted_by(lambda pump: one_stage * (pump.given.stages > 1)))
    w.say("{} Исходные данные приведены в таблице {}.", sentences(*said), w.next_table())
    rows = [
        *map(pair.row, (S.Q, S.R_sh)),
        pair.each(lambda p: p.given.seals.front_radius),
        pair.each(rear_radius, S.r_y2),
        pair.row(S.r_hub),
        pair.each(lambda p: p.given.shaft_radius),
        *map(pair.row, (S.p_1, S.p_1k, S.p_2k)),
        pair.part("front").row(S.Q_y, S.Q_front),
        pair.part("rear").row(S.Q_y, S.Q_rear),
        pair.part("rear").row(S.dp_holes),
        pair.each(lambda p: p.duty.rho),
    ]
    pair.data(w, "Исходные данные для расчёта осевой силы", rows)
    w.steps("Радиус втулки шнека равен:", *pair[S.r_hub], minor=True)


def _write_forces(w: Writer, loaded: Pair) -> None:
    drawn = loaded.pumps if w.full else loaded.pumps[:1]
    w.say(
        "На ротор действуют шесть сил ({} {}); положительной считаем силу, направленную по потоку на входе.",
        "рисунки" if drawn[1:] else "рисунок",
        joined([w.next_figure(i + 1) for i in range(len(drawn))], " и "),
    )
    for pump in drawn:
        w.figure(f"Силы, приложенные к ротору насоса {whose(pump.steps.scope)}", rotor_forces(pump))
    w.explained([S.c_1z, S.c_2z, S.p_of_r, S.p_y1, S.p_y2, S.p_middle1, S.p_middle2, S.r_middle1, S.r_middle2])
    w.formula(
        "Осевая скорость жидкости меняется в насосе от $c_{1z}$ до $c_{2z}$, и это создаёт силу", axial.momentum_force
    )
    w.steps(
        "Жидкость входит вдоль оси, а выходит по радиусу, и выражение упрощается. Эту силу и силы давления на вход "
        "шнека, на торец колеса под передним уплотнением и на стенку разгрузочной полости находим",
        *loaded.all(S.force_1, S.force_2, S.force_3, S.p_relief, S.force_5),
    )
    w.formula(
        "Давление $p(r)$ на переднем и заднем дисках меняется по радиусу, поэтому силы на них выражаются интегралами",
        axial.front_integral,
        axial.rear_integral,
    )
    middles = loaded.part("front_middle", "rear_middle")
    at = middles.part("at")
    w.steps("Средние радиусы дисков равны:", *middles[S.r_middle], *at[S.R_y], minor=True)
    write_drops(w, at)
    w.steps("Давление на средних радиусах находим", *at[S.p_y])
    w.steps(
        "Интегралы берём по правилу Симпсона. Кроме давлений у уплотнений, $p_{у1}$ и $p_{у2}$, для него нужны "
        "давления $p_{у.ср1}$ и $p_{у.ср2}$ на средних радиусах дисков, $r_{ср1}$ и $r_{ср2}$; они также найдены по "
        "формуле (2.79). Силы на дисках и равнодействующая равны:",
        *loaded.all(S.force_4, S.force_6, S.F_z),
    )


def _write_half_speed(w: Writer, loaded: Pair) -> None:
    if doubtful := [pump for pump in loaded.pumps if pump.F_z_core is not None]:
        pair = Pair(tuple(pump.steps for pump in doubtful), loaded.project)
        w.explained([S.drop_core1, S.drop_core2])
        w.steps(
            Text(
                "У {} давление в зазорах известно лишь приближённо, поэтому находим силу и в другом предположении: "
                "жидкость у дисков вращается вдвое медленнее колеса (индекс «п»). Давление тогда падает по параболе:",
                pair.named(doubtful),
            ),
            *pair.part("front", "rear")[S.drop_core],
            *pair.all(S.force_4_core, S.force_6_core, S.F_z_core),
        )


def _write_results(w: Writer, loaded: Pair) -> None:
    w.say("Составляющие осевой силы сведены в таблицу {}.", w.next_table())
    rows: list[Row | str] = [*map(loaded.row, (*FORCES, S.p_relief))]
    for title, name in (("переднего", "front_middle"), ("заднего", "rear_middle")):
        middle = loaded.part(name)
        rows += [f"На среднем радиусе {title} диска", middle.row(S.r_middle)]
        rows += [row for each in AT_MIDDLE.items() for row in _reworded(middle.part("at"), *each)]
    if loaded[S.F_z_core]:
        rows += ["При половинной скорости жидкости в зазорах"]
        for name, whither in ("front", "переднего"), ("rear", "заднего"):
            (row,) = _reworded(loaded.part(name), S.drop_core, f"падение давления до {whither} уплотнения")
            used = [None if p.F_z_core is None else v for p, v in zip(loaded.pumps, row.values, strict=True)]
            rows.append(Row(used, row.symbol))
        rows += [row for each in AT_HALF_SPEED.items() for row in _reworded(loaded, *each)]
    quantities(w, "Результаты расчёта осевой силы", [*rows, *repeated(w, loaded, rows)], loaded.heads)


def _reworded(places: Places, symbol: Symbol, meaning: str) -> list[Row]:
    """The quantity's row, if it has one, under a name that its subheading completes."""
    return [places.row(symbol, Symbol(value.symbol.markup, symbol.unit.name, meaning)) for value in places[symbol][:1]]


def _write_balancing(w: Writer, loaded: Pair) -> None:
    w.explained([S.f_of_r_y2])
    w.formula(
        Text(
            "Осевую силу регулируют радиусом заднего уплотнения: чем он больше, тем большая часть заднего диска "
            "оказывается под низким давлением. Повторив расчёт для нескольких радиусов (таблица {}), строим на "
            "рисунке {} зависимость",
            *(w.next_table(), w.next_figure()),
        ),
        axial.force_curve,
    )
    _write_trials(w, loaded)
    w.figure("Осевая сила в зависимости от радиуса заднего уплотнения", axial_force_plot(loaded.pumps))
    w.say("{}", sentences(*_radii(loaded), *(_outcome(w, pump) for pump in loaded.pumps)))
    w.verdicts("axial_force", *loaded.views)
    w.say("{}", _reserve(loaded))


def _write_trials(w: Writer, loaded: Pair) -> None:
    count = max(len(pump.force_trials) for pump in loaded.pumps)
    rows: list[list[Piece]] = []
    for pump in loaded.pumps:
        for i, symbol in enumerate((S.r_y2, S.Q_rear, S.F_z)):
            cells: list[Piece] = [measure(point[i]) for point in pump.force_trials]
            name = Text("{} {}, {}", letter(pump), symbol, symbol.unit.label)
            rows.append([name, *cells, *["—"] * (count - len(cells))])
    columns = [("Насос, величина", 1.6), *((f"Точка {i + 1}", 1.0) for i in range(count))]
    w.table("Осевая сила при разных радиусах заднего уплотнения", columns, rows)


def _wanted(pump: PumpDesign) -> Value | None:
    """The force for which the rear seal's radius was sought, if it was."""
    assert pump.hydraulics.balance
    return pump.hydraulics.balance.wanted if S.r_y2 in pump.steps else None


def _radii(loaded: Pair) -> Iterator[Text]:
    """One sentence for the pumps that have the same aim."""
    groups: dict[tuple[str, bool], list[tuple[PumpDesign, Text]]] = {}
    for pump in loaded.pumps:
        if (wanted := _wanted(pump)) is not None:
            words = "Полной разгрузке колеса, {=}," if pump.given.axial_force is None else "Заданной силе {=}"
            aim = Text(words, wanted)
            groups.setdefault((str(aim), S.r_y2 in needed(pump.steps)), []).append((pump, aim))
    for (_, accepted), group in groups.items():
        views, aim = [pump.steps for pump, _ in group], group[0][1]
        radii = [view[S.r_y2] for view in views]
        if accepted:
            asked, forces = computed(views, S.r_y2), [view[S.F_z] for view in views]
            taken, left = (joined([Text("{=}", first), *rest], " и ") for first, *rest in (radii, forces))
            yield Text("{} отвечает радиус {}; принимаем {}, что даёт {}.", aim, by_pump(asked), taken, left)
        else:
            yield Text("{} отвечает радиус {}; его и принимаем.", aim, by_pump(radii))


def _outcome(w: Writer, pump: PumpDesign) -> Text:
    found = pump.hydraulics.balance
    assert found
    choice: Piece = ""
    if _wanted(pump) is None:
        words = "У насоса {} при выбранном радиусе {=} расчёт даёт {=}, или {} от $F_4$."
        choice = Text(words, letter(pump), found.rear.r_y, found.F_z, percent(found.F_z / found.front.forces[3]))
    heavy = f"Колесо насоса {letter(pump)} не разгружено: радиус уплотнения следует подобрать."
    heavy *= warned(w, pump, "unbalanced")
    return sentences(choice, heavy, "" if pump.F_z_core is None else _spread(pump, found.F_z, pump.F_z_core))


def _spread(pump: PumpDesign, F_z: Value, other: Value) -> Text:
    if abs(F_z - other) < 1:
        return Text("Для насоса {} вторая оценка давления даёт ту же силу.", letter(pump))
    return Text("Для насоса {} две оценки давления дают силу от {} до {}.", letter(pump), *sorted((F_z, other)))


def force_error(pump: PumpDesign) -> Text:
    """What one per cent of the force on the front disc adds to the axial force."""
    return Text("{}\u00a0Н", rounded(abs(pump.steps[S.force_4]) / 100, 0))


def _reserve(loaded: Pair) -> Text:
    errors = at_each(loaded.pumps, force_error)
    return Text(
        "Сила $F_z$ относится только к колесу насоса, а не ко всему ротору: на вал действует ещё осевая сила турбины, "
        "которая в проекте не рассчитывается и может быть много больше. К тому же $F_z$ — разность больших сил: ошибка "
        "в 1\u00a0% в силе $F_4$ изменит её на {}. Поэтому упорный подшипник нужен и при разгруженных колёсах, и "
        "выбирать его следует с запасом.",
        errors,
    )
