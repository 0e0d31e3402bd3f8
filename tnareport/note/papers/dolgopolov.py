"""The appendix on the inertia of backflow at the inducers' inlets, after Dolgopolov."""

from dataclasses import fields
from itertools import pairwise

from tnareport.assignment.fields.declaration import OPEN
from tnareport.calc.printing import measure, number, quantity
from tnareport.calc.text import Piece, Text, joined, plural
from tnareport.calc.tree import Number
from tnareport.calc.units import UNITS
from tnareport.calc.value import Value
from tnareport.errors import whose
from tnareport.figures.papers.dolgopolov import inertia_plot, record_plot
from tnareport.method.papers import dolgopolov, dolgopolov_fit
from tnareport.method.papers.dolgopolov import FITTED_DEVIATION, FITTED_MEAN, NOTICEABLE, S
from tnareport.method.papers.dolgopolov_fit import Trials
from tnareport.method.papers.dolgopolov_sample import FEWEST_RECORDS, PER_BIN, Sample
from tnareport.method.papers.sources import DOLGOPOLOV
from tnareport.method.project import Project
from tnareport.note.basis import because
from tnareport.note.blocks import Cell
from tnareport.note.papers.repeats import substitute, tabulate
from tnareport.note.pump.pair import by_pump, letter
from tnareport.note.tables import NONE, Places, Row, quantities
from tnareport.note.writer import PUMPS, Writer


def write_dolgopolov(w: Writer, project: Project) -> None:
    assert project.studies and project.given.papers.dolgopolov
    w.subsection("Инерционность обратных течений в проектируемых насосах")
    w.say(
        "При малом расходе часть жидкости выходит из шнека навстречу потоку. Эти обратные течения загромождают вход и "
        "действуют как дополнительная инерция столба жидкости, меняя частоты колебаний в линии питания. Их учитываем "
        "по статье С. И. Долгополова {}.",
        DOLGOPOLOV,
    )
    onset = project.given.papers.dolgopolov.backflow_onset
    w.items(
        "Единицы величин и коэффициент расхода в формулах статьи понимаем так",
        [
            "расход считается весовым, коэффициенты инерционного сопротивления выражены в с²/м², частота вращения — "
            "в оборотах в секунду; при этом опытный коэффициент в формуле 4 статьи безразмерен",
            Text(
                "коэффициент расхода {} есть отношение расхода к тому, при котором появляются обратные течения "
                "(при {} ≥ 1 их нет)",
                *(S.phi, S.phi),
            ),
        ],
    )
    w.say("Считаем, что они появляются при доле {=} от расхода с нулевым углом атаки{}.", onset, because(w, onset))
    _write_design(w, project)
    for pump in project.pumps:
        if trials := project.studies.trials.get(pump.steps.scope):
            kind = "синтетических записей" if trials.synthetic else "записей испытаний"
            w.subsection(f"Обработка {kind} насоса {whose(pump.steps.scope)}")
            _write_bench(w, trials)
            _write_fits(w, trials)


def _write_supply(w: Writer, at: Places) -> None:
    w.steps("Находим площадь питающего трубопровода и его инерционное сопротивление:", *at[S.F], *at[S.J_1])
    w.steps("Частоту вращения выражаем в оборотах в секунду:", *at[S.n])
    w.steps("Коэффициент интенсивности обратных течений вычисляем", *at[S.Y])
    w.steps("Весовой расход, при котором появляются обратные течения, определяем", *at[S.G_OT])


def _write_design(w: Writer, project: Project) -> None:
    at = Places(tuple(pump.steps.part("dolgopolov") for pump in project.pumps))
    known = project.record.of("engine").part("dolgopolov")
    pipes = [
        Text(
            "{} и {} у насоса «{}»",
            *(Text("{}{}", v, because(w, v) if ".dolgopolov." in v.id else "") for v in sizes),
            PUMPS[view.scope],
        )
        for view in at.views
        for sizes in [(view[S.J_1].sources[0], view[S.F].sources[0])]
    ]
    w.say("Длина и диаметр питающего трубопровода равны {}.", joined(pipes))
    _write_supply(w, at)
    w.steps("На расчётном режиме весовой расход и коэффициент расхода равны:", *at[S.G], *at[S.phi])
    w.formula(
        "Коэффициент инерционного сопротивления обратных течений даёт формула 4 статьи", dolgopolov.backflow_inertia
    )
    w.say("По статье {=}.", known[S.a_OT])
    if absent := [J for J in at[S.J_OT] if J.formula is None]:
        w.steps(
            Text(
                "На расчётном режиме обратных течений нет, то есть {}. Они появятся, когда расход упадёт "
                "до такой доли расчётного:",
                by_pump(absent),
            ),
            *at[S.onset_share],
        )
    substitute(w, "Инерционность обратных течений на расчётном режиме находим", *at[S.J_OT])
    w.steps("Инерционность обратных течений относим к инерционности трубопровода:", *at[S.ratio])
    w.cautions(*(f"{view.path}.backflow" for view in at.views))
    deepest = at.part("deepest")
    substitute(
        w,
        Text(
            "При запуске, дросселировании и кавитационных колебаниях расход падает. Принимаем наименьший коэффициент "
            "расхода из опытов статьи, {=}. Инерционность обратных течений при нём вычисляем",
            known[S.phi],
        ),
        *deepest[S.J_OT],
    )
    substitute(w, "По отношению к инерционности трубопровода это составляет:", *deepest[S.ratio])
    tabulate(w, "Параметры трубопроводов и обратных течений", "dolgopolov", *deepest[S.ratio])
    w.say("Вся зависимость от расхода показана на рисунке {}.", w.next_figure())
    w.figure("Инерционность обратных течений, отнесённая к инерционности трубопровода", inertia_plot(project.pumps))
    for pump, ratio in zip(project.pumps, deepest[S.ratio], strict=True):
        if ratio > NOTICEABLE:
            finding = "в расчёте колебаний линии на малых расходах их нужно учитывать"
        else:
            finding = "их влияние мало даже при наименьшем расходе"
        w.say(
            "У насоса {} обратные течения добавляют к инерции линии до {}: {}.", letter(pump), _percent(ratio), finding
        )


def _write_bench(w: Writer, trials: Trials) -> None:
    bench, at = trials.given, Places((trials.steps,))
    count = plural(len(trials.fits), "запись", "записи", "записей")
    w.say(
        "Коэффициент {} можно найти по давлению и расходу, записанным при кавитационных автоколебаниях. "
        "В электронную версию записки вложены исходные файлы: {}.{} "
        "Условия испытания приведены в таблице {}.",
        *(S.a_OT, count),
        " Записи синтетические: они получены расчётом, а не измерением, и только показывают способ обработки. "
        "Судить по ним о настоящем насосе нельзя." * trials.synthetic,
        w.next_table(),
    )
    conditions = (getattr(bench, field.name) for field in fields(bench))
    rows = [Row([value]) for value in conditions if isinstance(value, Value) and value is not OPEN]
    quantities(w, "Условия испытания", rows, ["Значение"], origins=True)
    w.steps("Угловую скорость ротора при испытании находим", *at[S.omega])
    _write_supply(w, at)
    w.steps(
        "Находим гидравлическое сопротивление трубопровода (индекс «Д» относится к участку за датчиком давления):",
        *at[S.a_1],
        *at.part("sensor")[S.a_1],
    )
    w.steps("Инерционное сопротивление участка за датчиком вычисляем", *at.part("sensor")[S.J_1])
    tabulate(w, "Расчётные параметры стенда", "dolgopolov")
    if not w.was_shown(dolgopolov_fit.motion):
        w.formula("Движение жидкости в трубопроводе описывает уравнение 1 статьи", dolgopolov_fit.motion)
        w.formula("Давление у шнека связано с показанием датчика формулой 2 статьи", dolgopolov_fit.inlet_pressure)
        w.formula("Вместе они дают уравнение 3 статьи", dolgopolov_fit.motion_by_sensor)


def _write_fits(w: Writer, trials: Trials) -> None:
    w.say(
        "Уравнение {} численно интегрируем с записанным давлением. Коэффициент {} и начальный расход "
        "подбираем так, чтобы сумма квадратов расхождений с записанным расходом была наименьшей. Как и в статье, "
        "записи, в которых отношение {} при наименьшем расходе и {} = {} не превышает {}, не обрабатываем. Результаты "
        "приведены в таблице {}.",
        *(w.formula_number("dolgopolov.3"), S.a_OT, S.ratio, S.a_OT, dolgopolov.PUBLISHED, NOTICEABLE, w.next_table()),
    )
    rows: list[list[Piece | Cell]] = []
    for fit in trials.fits:
        values = [fit.steps.get(symbol) for symbol in (S.phi, S.ratio, S.a_OT, S.residual)]
        cells = [NONE if v is None else Cell(measure(v).spans(), anchors=w.anchors([v])) for v in values]
        rows.append([fit.recording.name, *cells])
    heads: list[Piece] = [Text("$φ_{min}$"), Text("$J̄_{max}$"), S.a_OT, Text("{}, Н/с", S.residual)]
    footnote = Text("Примечание — {} — {}.", S.residual, S.residual.meaning)
    title = "Результаты обработки " + ("синтетических записей" if trials.synthetic else "записей")
    w.table(title, [("Запись", 2.6), *((head, 1.0) for head in heads)], rows, footnote)
    w.cautions(f"{trials.steps.path}.records")

    first = next((fit for fit in trials.fits if fit.a_OT), None)
    if first is None or first.a_OT is None:
        w.say("Ни одна запись не годится для расчёта: нужен более короткий трубопровод или меньший расход.")
        return
    w.say(
        "На рисунке {} для первой обработанной записи сопоставлены записанный расход и вычисленный при {=}.",
        *(w.next_figure(), first.a_OT),
    )
    kind = "Синтетическая запись" if trials.synthetic else "Запись"
    title = f"{kind} колебаний на входе в насос «{PUMPS[trials.steps.scope]}» и расчёт по ней"
    w.figure(title, record_plot(first, trials.steps[S.G_OT]))
    if trials.sample:
        _write_sample(w, trials, trials.sample)
    else:
        w.say("По одной записи разброс коэффициента оценить нельзя. {}", _published(first.a_OT, trials.synthetic))


def _write_sample(w: Writer, trials: Trials, sample: Sample) -> None:
    rec = trials.steps
    substitute(w, Text("Число обработанных записей {=}. Среднее значение коэффициента равно:", rec[S.N]), rec[S.mean])
    substitute(
        w,
        Text("Сумма квадратов отклонений от среднего {=}. Среднеквадратическое отклонение равно:", rec[S.squares]),
        rec[S.deviation],
    )
    w.say("{}", _published(rec[S.mean], trials.synthetic))
    if not sample.counts:
        few = Text(
            "для неё нужно не меньше {} записей, чтобы на каждый из четырёх разрядов приходилось хотя бы по {}",
            *(FEWEST_RECORDS, PER_BIN),
        )
        reason = few if rec[S.N] < FEWEST_RECORDS else "все значения одинаковы"
        w.say("Проверка нормальности распределения по критерию {} не выполняется: {}.", S.chi_squared, reason)
        return

    w.say(
        "Проверяем по критерию {}, можно ли считать распределение нормальным. Делим ось на разряды, равновероятные "
        "при нормальном законе с найденными параметрами; их число {=} выбрано так, чтобы в каждом ожидалось не менее "
        "{} значений (таблица {}).",
        *(S.chi_squared, rec[S.k], PER_BIN, w.next_table()),
    )
    edges = [number(edge) for edge in sample.edges]
    between = [Text("От {} до {}", low, high) for low, high in pairwise(edges)]
    bins = [Text("До {}", edges[0]), *between, Text("Свыше {}", edges[-1])]
    rows: list[list[Piece]] = [[name, measure(count)] for name, count in zip(bins, sample.counts, strict=True)]
    w.table("Распределение найденных коэффициентов по разрядам", [(S.a_OT, 1.0), ("Число попаданий", 1.0)], rows)
    substitute(
        w,
        Text(
            "Сумма квадратов чисел попаданий {=}. Меру расхождения для равновероятных разрядов находим",
            rec[S.count_squares],
        ),
        rec[S.chi_squared],
    )
    substitute(
        w, "Два параметра закона найдены по самой выборке, поэтому число степеней свободы равно:", rec[S.freedom]
    )
    normal = rec[S.chi_squared] <= rec[S.chi_critical]
    w.say(
        "При уровне значимости 0,05 критическое значение {=}. Оно {}.",
        rec[S.chi_critical],
        "не превышено, и гипотеза о нормальном распределении не отвергается" if normal else "превышено",
    )
    w.cautions(rec.path)


def _percent(ratio: Value) -> Number:
    return quantity(ratio, UNITS["%"], 2)


def _published(found: Value, synthetic: bool) -> Text:
    if abs(found - FITTED_MEAN) > 3 * FITTED_DEVIATION:
        verdict = (
            "Найденное значение отличается от него больше чем на три таких отклонения; следует проверить длину "
            "трубопровода и положение датчика, к которым результат очень чувствителен"
        )
    elif synthetic:
        verdict = "Поскольку записи синтетические, близость к этим числам ничего не подтверждает"
    else:
        verdict = "Найденное значение согласуется с ним в пределах трёх таких отклонений"
    return Text(
        "В статье по записям испытаний получено среднее {} при среднеквадратическом отклонении {}. {}.",
        *(FITTED_MEAN, FITTED_DEVIATION, verdict),
    )
