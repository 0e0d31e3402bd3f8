"""§2.8 of the note."""

from tnareport.calc.text import Text
from tnareport.figures.power import power_balance
from tnareport.method.pump import losses
from tnareport.method.pump.symbols import S
from tnareport.method.pump.whole import PumpDesign
from tnareport.note.papers.zuev import write_choice
from tnareport.note.pump.pair import Pair, letter
from tnareport.note.writer import Writer, reference

REGIMES = {
    losses.viscous_friction: "При Re ≤ 2·10$^4$",
    losses.laminar_friction: "При 2·10$^4$ < Re ≤ 10$^5$",
    losses.turbulent_friction: "При Re > 10$^5$ течение в зазоре турбулентное, и",
}


def write_losses(w: Writer, pair: Pair) -> None:
    w.steps("Режим течения около дисков определяется числом Рейнольдса, которое находим", *pair[S.Re])
    w.steps("Относительный зазор между диском и корпусом вычисляем", *pair[S.S_R])
    for formula, regime in REGIMES.items():
        w.steps(
            f"{regime} коэффициент дискового трения определяем", *(c for c in pair[S.c_disc] if c.formula is formula)
        )
    write_choice(w, pair)
    w.steps("Мощность трения обеих сторон колеса находим", *pair[S.N_disc])

    w.steps(
        "Вал уплотнён импеллером: его лопатки раскручивают жидкость и удерживают перепад давления, пока ротор "
        "вращается; на стоянке нужно дополнительное уплотнение. Наружный радиус импеллера вычисляем",
        *pair[S.r_seal],
    )
    w.steps("Коэффициент трения закрытого импеллера", *pair[S.c_seal])
    w.steps("Мощность, потребляемую импеллером, определяем", *pair[S.N_seal])
    w.cautions(*pair.prefixed("shaft_seal.", "friction_share"))

    w.steps("Мощность гидравлических потерь находим", *pair[S.N_hydraulic])
    w.steps("Мощность, теряемую с утечками, вычисляем", *pair[S.N_leak])
    w.steps("Полезную мощность определяем", *pair[S.N_useful])
    w.steps("Окружную мощность, то есть переданную жидкости лопастями, находим", *pair[S.N_u])
    w.steps("Внутреннюю мощность вычисляем", *pair[S.N_internal])
    w.steps("Мощность трения в подшипниках и контактных уплотнениях оцениваем", *pair[S.N_friction])
    w.steps("Механические потери", *pair[S.N_mechanical])
    w.steps("Мощность на валу насоса определяем", *pair[S.N])
    w.steps("Дисковый КПД", *pair[S.eta_disc])
    w.steps("Механический КПД", *pair[S.eta_mechanical])
    w.steps("Полный КПД насоса", *pair[S.eta])

    w.say("Баланс мощностей показан на рисунке {} и сведён в таблицу {}.", w.next_figure(), reference("table", "2.12"))
    for pump in pair.pumps:
        w.say("{}", _appraisal(pump))
    w.figure("Баланс мощностей насосов", power_balance(pair.pumps))


def _appraisal(pump: PumpDesign) -> Text:
    powers = pump.powers
    shares = {
        "гидравлические": powers.N_hydraulic,
        "от утечек": powers.N_leak,
        "на дисковое трение": powers.N_disc,
        "механические": pump.steps[S.N_mechanical],
    }
    largest = max(shares, key=shares.__getitem__)
    return Text(
        "У насоса {} наибольшие потери — {}: {} % мощности на валу. КПД составил {} при предварительно принятом {}, "
        "поэтому мощность равна {}, а не {}, как по оценке (2.19).",
        *(letter(pump), largest, round(100 * shares[largest] / powers.N, 1)),
        *(powers.eta, pump.given.efficiency, powers.N, pump.steps[S.N_estimate]),
    )
