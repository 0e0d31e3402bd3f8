"""The book's stages as the page shows them: which fields, conditions and results belong to each."""

from dataclasses import dataclass

from tnareport.assignment.fields.declaration import child_path
from tnareport.assignment.fields.model import PUMPS, SIDES

LINES = ("oxidizer_line", "fuel_line")
TURBINE = ("turbine",)
FEED, PUMPING, DRIVE, FORM = "1. Система питания", "2. Насосы", "3. Турбина", "Оформление"


@dataclass(frozen=True)
class Stage:
    """A stage has a sheet for each of its `scopes`. Names are parted by spaces, and a name covers all under it.

    `fields`, `remarks` (conditions and warnings) and `results` are named within the scope, and `*` takes what no other
    stage does. `common` are the full paths of fields that stand above the sheets.
    """

    key: str
    chapter: str
    title: str
    about: str
    scopes: tuple[str, ...] = ()
    fields: str = ""
    common: str = ""
    remarks: str = ""
    results: str = ""
    number: str = ""  # of the book's section
    needs: tuple[str, ...] = ()  # without scopes: the parts, one of which makes it of use

    def names(self, remarks: bool = False) -> list[str]:
        own = f"{self.fields} {self.remarks if remarks else ''}".split()
        inner = (child_path(scope, name).removesuffix(".*") for scope in self.scopes for name in own)
        return [*self.common.split(), *inner]


STAGES = (
    Stage(
        "task",
        "",
        "Задание",
        "Отметьте части проекта и впишите то, что дано. Остальное выберет программа.",
        common="parts engine oxidizer.fluid oxidizer.tank_pressure fuel.fluid fuel.tank_pressure method.round_sizes",
    ),
    Stage(
        "fluids",
        "",
        "Свойства компонентов",
        "Свойства взяты из таблиц. Если ваш график даёт другое значение, впишите его и назовите источник.",
        SIDES,
        "*",
    ),
    Stage(
        "suction",
        FEED,
        "Подвод к насосу",
        "Давление в баке должно покрыть потери в трубопроводе и оставить запас до кавитации.",
        LINES,
        "*",
        results="suction.d suction.w suction.Re P_needed P_0 P_in",
    ),
    Stage(
        "injector",
        FEED,
        "Рубашка и форсунки",
        "Перепады в рубашке охлаждения и на форсунках определяют давление, нужное за насосом горючего.",
        ("fuel_line",),
        "jacket injector",
        results="injector.m_f injector.w_T injector.Re_T injector.mu_2 injector.d_c",
    ),
    Stage(
        "discharge",
        FEED,
        "Напорная магистраль",
        "Потери за насосом дают его потребный напор и эпюру напора вдоль магистрали.",
        LINES,
        "discharge tee gas_generator_flow pump_efficiency",
        results="discharge.d discharge.w pump_outlet.P_total H_pump N",
    ),
    Stage(
        "duty",
        PUMPING,
        "Давления насоса",
        "Давления на входе и выходе берутся из расчёта магистралей, а без него — по баку и камере.",
        PUMPS,
        "inlet_pressure outlet_pressure pressure_factor",
        results="Q p_02 H",
        number="2.1",
    ),
    Stage(
        "speed",
        PUMPING,
        "Частота вращения",
        "Насосы сидят на одном валу. Сверху частоту ограничивает кавитация, снизу — быстроходность.",
        PUMPS,
        "stages entries cavitation_factor",
        "engine.shaft_speed engine.speed_window",
        "cavitation specific_speed",
        "omega n_s p_breakdown p_needed",
        "2.2",
    ),
    Stage(
        "inducer",
        PUMPING,
        "Шнек",
        "Размеры входной части шнека и первая оценка насоса.",
        PUMPS,
        "inducer head_coefficient efficiency shaft_radius",
        remarks="shaft stress neck D_sh d_hub L_sh",
        results="D_sh d_hub C D_2_estimate N_estimate",
        number="2.3",
    ),
    Stage(
        "matching",
        PUMPING,
        "Вход в колесо",
        "Напор шнека должен обеспечить работу центробежного колеса без кавитационного срыва.",
        PUMPS,
        "impeller.swirl impeller.incidence impeller.edge_position impeller.inlet_thickness "
        "impeller.throat_contraction impeller.inlet_contraction impeller.throat_diameter impeller.inlet_diameter "
        "impeller.inlet_width",
        remarks="matching inlet_velocity D_0 D_1 b_1",
        results="D_0 D_1 beta_1 H_sh dh_c margin",
        number="2.4",
    ),
    Stage(
        "impeller",
        PUMPING,
        "Колесо и отвод",
        "Наружный диаметр колеса уточняется, пока насос не даст потребный напор.",
        PUMPS,
        "*",
        results="D_2 b_2 u_2 eta_h K_H H_wheel",
        number="2.5",
    ),
    Stage(
        "leakage",
        PUMPING,
        "Утечки",
        "Часть жидкости возвращается на вход колеса через щелевые уплотнения.",
        PUMPS,
        "seals",
        "method.refine engine.seal_radius",
        "leakage single_pass front rear",
        "Q_y_estimate front.Q_y rear.Q_y eta_flow",
        "2.6",
    ),
    Stage(
        "axial",
        PUMPING,
        "Осевая сила",
        "Осевую силу на роторе уравновешивают радиусом заднего уплотнения.",
        PUMPS,
        "axial_force seals.rear_radius seals.holes",
        remarks="unbalanced",
        results="F_z p_relief",
        number="2.7",
    ),
    Stage(
        "losses",
        PUMPING,
        "Потери и КПД",
        "Мощность насоса складывается из полезной и всех потерь.",
        PUMPS,
        "disc_gap friction_share shaft_seal",
        remarks="r_seal",
        results="N_useful N_disc N_seal N eta",
        number="2.8",
    ),
    Stage(
        "gas",
        DRIVE,
        "Газ и тип турбины",
        "Турбина должна дать мощность обоих насосов при их частоте вращения.",
        TURBINE,
        "kind mass_flow temperature pressure pressure_ratio adiabatic_index gas_constant blade_speed_limit "
        "parsons_number stages heat_recovery",
        remarks="gas gas_flow feed_pressure exhaust parsons",
        results="N_pumps L_0 C_0 eta_needed P_exhaust",
    ),
    Stage(
        "blading",
        DRIVE,
        "Проточная часть",
        "Сопловой аппарат разгоняет газ, рабочее колесо превращает его скорость в работу.",
        TURBINE,
        "*",
        results="C_1 U D_mean l_c l_2 rho_root eta_u",
    ),
    Stage(
        "power",
        DRIVE,
        "Мощность и КПД",
        "Мощность турбины за вычетом потерь сравнивается с мощностью насосов.",
        TURBINE,
        "losses",
        remarks="power_balance",
        results="N_pumps N eta",
    ),
    Stage(
        "title",
        FORM,
        "Титульный лист",
        "По фамилии и номеру варианта будут названы скачанные файлы.",
        common="title.student title.group title.variant title.supervisor title",
    ),
    Stage("words", FORM, "Свой текст и вид", "Ваши абзацы и источники, подробность записки и рамка.", common="note"),
    Stage(
        "papers",
        FORM,
        "Приложения по статьям",
        "Дополнительные расчёты насосов. Включайте только те, что есть в задании.",
        common="papers zuev kraeva khrupenko dolgopolov",
        needs=PUMPS,
    ),
)


def stage_of(path: str, remark: bool = False) -> Stage:
    """The stage of a field, or of a condition or a warning: the one that names it most closely."""
    named = ((len(name), stage) for stage in STAGES for name in stage.names(remark) if is_under(path, name))
    return max(named, key=lambda found: found[0], default=(0, STAGES[0]))[1]


def is_under(path: str, name: str) -> bool:
    return f"{path}.".startswith(f"{name}.")
