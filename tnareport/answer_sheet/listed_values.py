"""Which of a run's values stand on the sheet, and what they are called there."""

from collections.abc import Callable

from tnareport.assignment.fields.lines import FITTINGS
from tnareport.assignment.fields.model import LINES, PUMPS, Assignment
from tnareport.calc.record import Record
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.errors import SCOPES
from tnareport.method import engine
from tnareport.method.accepted import NEEDED
from tnareport.method.feed.symbols import S as FEED
from tnareport.method.pump.symbols import S as PUMP
from tnareport.method.turbine.symbols import S as TURBINE

# What the program finds as a root and a student by trial: the step, and the field that holds the choice.
ROOTS = {
    **{f"{scope}.phi_1": f"{scope}.impeller.swirl" for scope in PUMPS},
    **{f"{scope}.r_y2": f"{scope}.seals.rear_radius" for scope in PUMPS},
    "turbine.pi_t": "turbine.pressure_ratio",
}
KIND = "turbine.kind"  # the one choice that is a word
TURBINE_LAYOUT = ("turbine.stages", "turbine.admission")  # with the kind, they decide which formulas apply

# What each part of the calculation is done for. The rest are steps on the way, which a student may skip.
_OF_LINE = "suction.d", "suction.L", "P_0", "P_in", "discharge.L", "H_pump", "N"
_OF_PUMP = "H", "n_s", "D_sh", "dh_sh", "D_0", "D_2", "b_2", "eta_h", "front.Q_y", "F_z", "N", "eta"
_OF_TURBINE = "L_0", "C_1", "D_mean", "eta_u", "N", "eta"
KEY_RESULTS = frozenset(
    f"{scope}.{key}"
    for scopes, keys in ((LINES, _OF_LINE), (PUMPS, _OF_PUMP), (("turbine",), _OF_TURBINE))
    for scope in scopes
    for key in keys
)

# The short sheet: the key results and what the book's tables hold. It also asks for the bores, which may be rounded
# either way, and for what a misprint of the book changes, so that neither is taken for a mistake further on.
_STATIONS = "level outlet pump_inlet pump_outlet run jacket tube chamber gas_generator"  # tables 1.1 and 1.2
_TABLES = {
    ("engine",): "m_o m_f",
    LINES: " ".join(f"{station}.H" for station in _STATIONS.split()) + " discharge.d branch.d tee.m_g tee.P_zh",
    PUMPS: "p_01 p_02 "  # table 2.1
    "Q N_estimate M C lambda_sh D_2_estimate d_hub c_msh b_2_estimate "  # 2.2
    "leading.S trailing.S L_sh r_0 r_1 c_m0 c_1m H_sh H_sh_static lambda_c dh_c F_1 "  # 2.4
    "omega Q_y1 Q_y2 b_1 r_2 beta_1 wheel.c_1m c_2m H_t eta_flow K_Ht K_H "  # 2.5 and 2.6
    "p_1 p_1k p_2k rear.Q_y rear.dp_holes "  # 2.8
    "H_wheel R_mean q lambda_0 L_k H_static c_seal N_friction",
    ("turbine",): "T_2 eta_path y",
}
_TABLED = KEY_RESULTS | {f"{s}.{key}" for scopes, keys in _TABLES.items() for s in scopes for key in keys.split()}

_INPUT_PLACES = {"oxidizer", "fuel", "suction", "discharge"}
PLACES = {
    "oxidizer": "окислитель",
    "fuel": "горючее",
    "suction": "до насоса",
    "discharge": "за насосом",
    "level": "уровень в баке",
    "outlet": "выход из бака",
    "pump_inlet": "вход в насос",
    "pump_outlet": "выход из насоса",
    "run": "за тройником",
    "branch": "ответвление тройника",
    "jacket": "вход в рубашку",
    "tube": "трубка форсунки",
    "chamber": "камера сгорания",
    "gas_generator": "вход в газогенератор",
    "front": "переднее уплотнение",
    "rear": "заднее уплотнение",
    "front_middle": "передний диск",
    "rear_middle": "задний диск",
    "actual": "при принятых размерах",
    "leading": "на входе",
    "trailing": "на выходе",
}
# Formulas 2.72–2.79 serve the middle of a disc too, where there is no seal.
_AT_MIDDLE = {
    PUMP.R_y.key: "нормированный средний радиус",
    PUMP.drop.key: "падение давления от выхода колеса до среднего радиуса",
    PUMP.p_y.key: "давление на среднем радиусе",
}
_TAKEN = {
    PUMP.Q_y1.key: "утечка через переднее уплотнение, принятая в разделах 2.4–2.5: оценка (2.23) или уточнённая",
    PUMP.Q_y2.key: "утечка через заднее уплотнение, принятая там же; при двустороннем входе 0",
    PUMP.Q_y_guess.key: "утечка, принятая в начале последнего приближения",
    FEED.mu_1.key: "коэффициент расхода, принятый в начале последнего приближения",
}


class Quantities:
    """A set of symbols that holds their indexed copies too."""

    def __init__(self, *symbols: Symbol) -> None:
        self._names = {(symbol.table, symbol.key) for symbol in symbols}

    def __contains__(self, value: Value) -> bool:
        return (value.symbol.table, value.symbol.key) in self._names


# The program computes these by its replacements for the book's charts; a student reads the charts.
READINGS = Quantities(FEED.xi, FEED.xi_run, FEED.xi_branch)
# Which formula gives these depends on the numbers.
BRANCHING = Quantities(FEED.darcy, PUMP.drop, PUMP.c_disc, PUMP.xi_cone)
LEAKAGES = Quantities(PUMP.Q_y1, PUMP.Q_y2)
_HELPERS = Quantities(
    *(engine.S.g, FEED.position_head, FEED.pressure_head, FEED.velocity_head),
    *(FEED.K_laminar, FEED.K_turbulent, FEED.A, FEED.B, FEED.share, FEED.area),
    *(FEED.k_run, FEED.k_branch, FEED.k_branch_2),
    *(PUMP.sigma_1_guess, PUMP.sigma_sh_guess, PUMP.r_2_guess, PUMP.drop_core, PUMP.r_hub),
    *(PUMP.w_1, PUMP.w_2, PUMP.w_ratio, PUMP.force_4_core, PUMP.force_6_core, PUMP.F_z_core),
    *(
        PUMP.M_shaft,
        PUMP.tau,
        PUMP.tau_allowed,
        PUMP.d_neck,
        PUMP.tau_neck,
        PUMP.eta_leak,
        TURBINE.n_root,
        TURBINE.rho_root,
    ),
)
_ONLY_DRAWN = Quantities(PUMP.smooth_gap, PUMP.vane_height, PUMP.vane_gap)


def on_sheet(step: Value, number: float) -> bool:
    """`number` is what the method gave the step: a zero that comes from nothing is no answer."""
    return step not in _HELPERS and f".{NEEDED}." not in step.id and bool(step.sources or number)


def is_tabled(id: str) -> bool:
    """Whether the short sheet asks for this result."""
    return id in _TABLED


def used_by(record: Record) -> Callable[[Value], bool]:
    """Tells the run's values from the inputs of the appendices and the drawings, which its record holds too."""
    sources = {source.id for step in record.steps for source in step.sources}
    return lambda value: value.id in sources or not (value.id.startswith("papers.") or value in _ONLY_DRAWN)


def is_reading(step: Value) -> bool:
    """Whether the student takes the step's value from a chart, a table or a guess, so that no value is wrong."""
    return step in READINGS or step.origin in (Origin.REFERENCE, Origin.ASSUMED, Origin.CHOSEN)


def row_name(value: Value, given: Assignment, is_input: bool) -> Text:
    """The quantity's meaning, and its place where the scope has several such."""
    path = value.id.removeprefix(f"{value.scope}.").split(".")[:-1]
    places = [PLACES[part] for part in (path if not is_input else {*path} & _INPUT_PLACES) if part in PLACES]
    if "fittings" in path:
        pipe = getattr(getattr(given, value.scope), path[0])
        places.append(FITTINGS[pipe.fittings[int(path[2]) - 1].kind][0])
    own = _AT_MIDDLE if "at" in path else _TAKEN if value.origin in (Origin.ITERATED, Origin.ADOPTED) else {}
    meaning = own.get(value.symbol.key) or value.symbol.meaning_spans()
    return Text("{} ({})", meaning, ", ".join(places)) if places else Text("{}", meaning)


def symbol_at(value: Value) -> Symbol:
    """Both propellants' data stand in one section, so their symbols take an index."""
    return value.symbol.indexed(engine.INDEX.get(value.id.partition(".")[0], ""))


def heading(scope: str) -> str:
    return SCOPES[scope].capitalize()
