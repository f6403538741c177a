"""The input sheets: the assignment, the ship, the norms, a typed plan and the roster."""

from __future__ import annotations

from msgspec.structs import replace

from reportgen.calc.quantities import declare
from reportgen.calc.units import CM, DAY, HOUR, KNOT, M3, MILE, NONE, PERCENT, T_PER_CM, T_PER_M3, M, T
from reportgen.kinds.cargoflow.symbols import (
    DISCHARGE_RATE,
    KILOTONNE,
    LOADING_RATE,
    RATE,
    RETURN_DISTANCE,
    STOWAGE,
    T_PER_DAY,
)
from reportgen.kinds.common.fields import AXES_NOTE, CARGO_BY_NAME, CAVEAT, MANUAL, ONE_REPORT_A_ROW, VARIANT
from reportgen.kinds.common.hull import BLOCK
from reportgen.kinds.common.loads import MASS
from reportgen.kinds.title_page import ROSTER as PLAIN_ROSTER
from reportgen.text import Text, joined
from reportgen.workbook.forms import Card, Field, Grid, bilingual, caption, measure

NOT_GIVEN = Text("в задании не указано", "the assignment does not give it")


def _renamed(field: Field, former_notation: str) -> Field:
    """A field whose symbol was written otherwise in the Russian workbooks of an earlier release."""
    assert field.symbol is not None
    former = replace(field, symbol=field.symbol.but(notation=former_notation))
    return replace(field, former_captions=[joined([caption(former)])])


# The assignment: the line, its variants and the cargoes.


OFFERS = {"optional_a": 1, "optional_b": 2}
_PROSE = Text("Текст для отчёта; пустой будет пропущен", "Text for the report; left out if empty")
_WEATHER = Text("Маршрут и погода", "Route and weather")
_DESTINATION_TEXT = Text("Описание порта выгрузки", "About the discharge port")
_FOR_ALL_VARIANTS = Text(
    "Текст для тех вариантов, у которых нет своего на листе «Варианты»",
    "Text for the variants that have none of their own on the sheet “Variants”",
)


def _offer_fields(key: str, place: int) -> tuple[Field, Field]:
    """The two columns of an optional cargo: its number and its freight rate."""
    cargo = Text(f"Факультативный груз {place}", f"Optional cargo {place}")
    rate = Text(f"Ставка за груз {place}", f"Rate for cargo {place}")
    return (
        Field(key, cargo, "integer", refers_to="cargoes", optional=True, note=CARGO_BY_NAME),
        measure(f"{key}_rate", RATE, label=rate, within=(0.01, 1e5), optional=True),
    )


LINE = Card(
    "line",
    Text("Линия", "Line"),
    Text("Данные, общие для всех вариантов", "What all variants share"),
    [
        *bilingual("departure", Text("Порт погрузки", "Loading port")),
        *bilingual("departure_text", Text("Описание порта погрузки", "About the loading port"), note=_PROSE),
        *bilingual("weather", _WEATHER, note=_FOR_ALL_VARIANTS),
        *bilingual("destination_text", _DESTINATION_TEXT, note=_FOR_ALL_VARIANTS),
        measure(
            "restricted",
            declare(
                "L_огр|L_r",
                MILE,
                0,
                "путь с ограниченной скоростью на каждом переходе",
                "part of each leg at restricted speed",
            ),
            within=(0, 5000),
            default=23,
            assumed=NOT_GIVEN,
        ),
        *MANUAL,
    ],
)

VARIANTS = Grid(
    "variants",
    Text("Варианты", "Variants"),
    Text("Варианты заданий", "Variants"),
    [
        VARIANT,
        measure(
            "distance",
            declare("L_1", MILE, 0, "протяжённость перехода в грузу", "length of the loaded leg"),
            within=(1, 30_000),
        ),
        measure(
            "annual_flow",
            declare("Q_год|Q_y", KILOTONNE, 0, "годовой поток обязательного груза", "yearly mandatory flow"),
            within=(0.1, 1e5),
        ),
        Field(
            "mandatory",
            Text("Обязательный груз", "Mandatory cargo"),
            "integer",
            refers_to="cargoes",
            note=CARGO_BY_NAME,
        ),
        measure(
            "mandatory_mass",
            declare("Q_зад|Q_set", T, 0, "заданная партия обязательного груза", "mandatory lot as set"),
            within=(1, 1e6),
        ),
        *(field for key, place in OFFERS.items() for field in _offer_fields(key, place)),
        measure(
            "return_distance",
            RETURN_DISTANCE,
            within=(1, 30_000),
            optional=True,
            note=Text("Если пусто – такая же, как в грузу", "If empty, the same as the loaded leg"),
        ),
        *bilingual("destination", Text("Порт выгрузки", "Discharge port")),
        *bilingual("destination_text", _DESTINATION_TEXT, note=_PROSE),
        *bilingual("weather", _WEATHER, note=_PROSE),
        *bilingual("compatibility", Text("Совместимость грузов", "Compatibility of cargoes"), note=_PROSE),
        *CAVEAT,
    ],
    ONE_REPORT_A_ROW,
    unique=("variant",),
    case_field="variant",
)

_BAGS = Text(
    "Груз в мешках узнаётся по слову «мешки»", "A bagged cargo is known by the word “bags” or “sacks”"
)

CARGOES = Grid(
    "cargoes",
    Text("Грузы", "Cargoes"),
    Text("Грузы", "Cargoes"),
    [
        Field("no", Text("Номер", "Number"), "integer", minimum=1, maximum=9999),
        *bilingual("name", Text("Наименование", "Name")),
        *bilingual("packing", Text("Упаковка", "Packing"), note=_BAGS),
        measure(
            "stowage_least",
            STOWAGE,
            label=Text("Наименьший удельный погрузочный объём", "Least stowage factor"),
            within=(0.1, 30),
        ),
        measure(
            "stowage_greatest",
            STOWAGE,
            label=Text("Наибольший удельный погрузочный объём", "Greatest stowage factor"),
            within=(0.1, 30),
            optional=True,
        ),
        measure("loading_rate", LOADING_RATE, within=(10, 1e6)),
        measure("discharge_rate", DISCHARGE_RATE, within=(10, 1e6)),
        *bilingual("properties", Text("Свойства груза", "Properties"), note=_PROSE),
        *CAVEAT,
    ],
    unique=("no",),
    names=("name_ru", "name_en"),
)

SEGREGATION = Grid(
    "segregation",
    Text("Совместимость", "Segregation"),
    Text("Несовместимые грузы", "Cargoes to keep apart"),
    [
        Field(
            "cargo_a", Text("Первый груз", "First cargo"), "integer", refers_to="cargoes", note=CARGO_BY_NAME
        ),
        Field(
            "cargo_b", Text("Второй груз", "Second cargo"), "integer", refers_to="cargoes", note=CARGO_BY_NAME
        ),
        Field(
            "rule",
            Text("Правило", "Rule"),
            "choice",
            default="apart",
            choices={"apart": Text("раздельно", "apart")},
        ),
        *bilingual("reason", Text("Причина", "Reason")),
    ],
    Text(
        "Необязательный лист. Грузы одной строки не попадут в одно помещение. Пары, которых здесь нет, "
        "считаются совместимыми.",
        "Optional. The two cargoes of a row never share a space. Any other pair counts as compatible.",
    ),
    least_rows=0,
    added_later=True,
)


# The ship and its cargo spaces.


_FROM_DRAWING = Text(
    "в таблицах не дано, уточняется по чертежу судна", "not tabulated; to be scaled off the ship's drawing"
)
_SPACE_NUMBER = Field("space", Text("Номер", "Number"), "integer", minimum=1, maximum=99)
_SPACE_KIND = Field(
    "kind",
    Text("Помещение", "Space"),
    "choice",
    choices={
        "hold": Text("трюм", "hold"),
        "tweendeck": Text("твиндек", "tweendeck"),
        "upper_tweendeck": Text("верхний твиндек", "upper tweendeck"),
    },
)

# The report prints these in its table of the ship.
PARTICULARS = (
    measure(
        "length_overall", declare("L_нб|L_oa", M, 2, "длина наибольшая", "length overall"), within=(10, 500)
    ),
    _renamed(
        measure(
            "length",
            declare("L_пп|L", M, 2, "длина между перпендикулярами", "length between perpendiculars"),
            within=(10, 500),
        ),
        "L",
    ),
    measure("breadth", declare("B", M, 2, "ширина", "breadth"), within=(2, 100)),
    _renamed(measure("depth", declare("H_бор|H", M, 2, "высота борта", "depth"), within=(1, 50)), "H"),
    measure("light_draught", declare("T_0", M, 2, "осадка порожнём", "light draught"), within=(0.1, 40)),
    measure(
        "light_x",
        declare(
            "X_0", M, 2, "абсцисса центра тяжести порожнём", "abscissa of the light ship's centre of gravity"
        ),
        within=(-300, 300),
    ),
    measure(
        "xc",
        declare("X_c", M, 2, "абсцисса центра величины", "abscissa of the centre of buoyancy"),
        within=(-300, 300),
    ),
    measure(
        "light_mass", declare("D_0", T, 0, "водоизмещение порожнём", "light displacement"), within=(10, 1e6)
    ),
    measure("deadweight", declare("D_w", T, 0, "дедвейт", "deadweight"), within=(10, 1e6)),
    measure(
        "nominal_capacity",
        declare("Q_н|Q_n", T, 0, "паспортная чистая грузоподъёмность", "nominal net capacity"),
        within=(1, 1e6),
    ),
    measure(
        "immersion",
        declare("t", T_PER_CM, 1, "число тонн на 1 см осадки", "tonnes per centimetre"),
        within=(0.1, 500),
    ),
    measure("block", BLOCK.but(digits=2), within=(0.3, 1)),
    measure("speed_loaded", declare("V_гр|V_l", KNOT, 1, "скорость в грузу", "loaded speed"), within=(1, 60)),
    _renamed(
        measure(
            "speed_ballast",
            declare("V_бл|V_b", KNOT, 1, "скорость в балласте", "speed in ballast"),
            within=(1, 60),
        ),
        "V_б",
    ),
    measure(
        "speed_restricted",
        declare("V_огр|V_r", KNOT, 1, "ограниченная скорость", "restricted speed"),
        within=(1, 60),
    ),
    _renamed(
        measure(
            "fuel_sea",
            declare("N_тх|q_fs", T_PER_DAY, 1, "расход топлива на ходу", "fuel used at sea"),
            within=(0, 500),
        ),
        "q_т.х",
    ),
    _renamed(
        measure(
            "water_sea",
            declare("N_вх|q_ws", T_PER_DAY, 1, "расход воды на ходу", "water used at sea"),
            within=(0, 500),
        ),
        "q_в.х",
    ),
    _renamed(
        measure(
            "fuel_port",
            declare("N_тст|q_fp", T_PER_DAY, 1, "расход топлива на стоянке", "fuel used in port"),
            within=(0, 500),
        ),
        "q_т.ст",
    ),
    _renamed(
        measure(
            "water_port",
            declare("N_вст|q_wp", T_PER_DAY, 1, "расход воды на стоянке", "water used in port"),
            within=(0, 500),
        ),
        "q_в.ст",
    ),
    measure(
        "oil_share",
        declare("k_м|k_o", PERCENT, 0, "расход масла в долях расхода топлива", "lube oil as a share of fuel"),
        within=(0, 50),
    ),
)

SHIP = Card(
    "ship",
    Text("Судно", "Ship"),
    Text("Характеристики судна", "Ship's particulars"),
    [
        *bilingual("name", Text("Тип судна", "Ship's class"), note=Text("Без кавычек", "Without quotes")),
        *PARTICULARS,
        measure(
            "operating_days",
            declare("T_э|T_op", DAY, 0, "эксплуатационный период", "operating period"),
            within=(1, 366),
            default=330,
            assumed=NOT_GIVEN,
        ),
        measure(
            "other_stores",
            declare("P_пр|P_o", T, 1, "прочие запасы", "other stores"),
            within=(0, 1e5),
            default=0,
            assumed=NOT_GIVEN,
        ),
        measure(
            "stores_x",
            declare("X_зап|X_st", M, 2, "абсцисса запасов", "abscissa of the stores"),
            within=(-300, 300),
            default=-20,
            assumed=NOT_GIVEN,
        ),
        measure(
            "stores_z",
            declare("Z_зап|Z_st", M, 2, "аппликата запасов", "height of the stores"),
            within=(0, 50),
            default=3,
            assumed=NOT_GIVEN,
        ),
        measure(
            "ballast_x",
            declare("X_б|X_b", M, 2, "абсцисса балласта", "abscissa of the ballast"),
            within=(-300, 300),
            default=44,
            assumed=NOT_GIVEN,
        ),
        measure(
            "ballast_z",
            declare("Z_б|Z_b", M, 2, "аппликата балласта", "height of the ballast"),
            within=(0, 50),
            default=4,
            assumed=NOT_GIVEN,
        ),
        measure(
            "ballast_capacity",
            declare("P_ц|P_tk", T, 0, "вместимость дифферентной цистерны", "capacity of the trimming tank"),
            within=(0, 1e5),
            default=350,
            assumed=NOT_GIVEN,
        ),
        *CAVEAT,
    ],
    AXES_NOTE,
)

SPACES = Grid(
    "spaces",
    Text("Помещения", "Spaces"),
    Text("Грузовые помещения", "Cargo spaces"),
    [
        _SPACE_NUMBER,
        _SPACE_KIND,
        _renamed(
            measure(
                "length", declare("L_i|l_i", M, 1, "длина помещения", "length of the space"), within=(1, 300)
            ),
            "l_i",
        ),
        _renamed(
            measure(
                "breadth",
                declare("B_i|b_i", M, 1, "ширина помещения", "breadth of the space"),
                within=(1, 100),
            ),
            "b_i",
        ),
        measure("height", declare("H_i", M, 1, "высота помещения", "height of the space"), within=(1, 50)),
        measure(
            "volume", declare("W_i", M3, 0, "вместимость помещения", "capacity of the space"), within=(1, 1e6)
        ),
        measure(
            "x",
            declare("X_i", M, 2, "абсцисса середины помещения", "abscissa of the middle of the space"),
            within=(-300, 300),
            assumed=_FROM_DRAWING,
        ),
        measure(
            "floor",
            declare("Z_i", M, 2, "аппликата настила помещения", "height of the floor of the space"),
            within=(0, 50),
            assumed=_FROM_DRAWING,
        ),
    ],
    Text(
        "Грузовместимость судна равна сумме вместимостей помещений. {axes}",
        "The ship's bale capacity is the sum of the spaces' capacities. {axes}",
    ).fill(axes=AXES_NOTE),
    unique=("space", "kind"),
)


# The norms and coefficients. Each has a default, so its cell may be left empty.


_CORRECTED = Text(
    "с коэффициентами 0,315 и 0,08995 момент вышел бы в двадцать раз больше допустимого",
    "with the coefficients 0.315 and 0.08995 the moment would be twenty times the limit",
)
_ALLOWANCE_READING = Text(
    "опасно только превышение допускаемого момента; меньший момент прочности не угрожает",
    "only an excess over the permissible moment is dangerous; a smaller moment does no harm",
)

METHOD = Card(
    "method",
    Text("Нормы", "Norms"),
    Text("Нормы и коэффициенты", "Norms and coefficients"),
    [
        Field(
            "stowage_rule",
            Text("Расчётный удельный погрузочный объём", "Stowage factor adopted"),
            "choice",
            default="least",
            choices={
                "least": Text("наименьший", "least"),
                "mean": Text("средний", "mean"),
                "greatest": Text("наибольший", "greatest"),
            },
            note=Text("Какое значение брать из диапазона", "Which value to take from a cargo's range"),
            assumed=NOT_GIVEN,
        ),
        _renamed(
            measure(
                "speed_factor",
                declare("K_v|K", NONE, 2, "коэффициент реализации скорости", "speed factor"),
                within=(0.5, 1),
                default=0.95,
            ),
            "K",
        ),
        measure(
            "mooring",
            declare("t_шв|t_m", HOUR, 0, "время одной швартовной операции", "time to moor or unmoor"),
            within=(0, 48),
            default=2,
        ),
        measure(
            "clearance",
            declare("t_оф|t_c", HOUR, 0, "время оформления прихода или отхода", "time to clear in or out"),
            within=(0, 96),
            default=3,
        ),
        measure(
            "documents",
            declare(
                "t_док|t_doc", HOUR, 0, "время оформления грузовых документов", "time for cargo documents"
            ),
            within=(0, 96),
            default=2,
        ),
        measure(
            "storm_factor",
            declare("K_шт|K_w", NONE, 1, "коэффициент штормового запаса", "weather reserve"),
            within=(1, 3),
            default=1.2,
        ),
        measure(
            "share_allowance",
            declare(
                "δ_Q",
                PERCENT,
                0,
                "допустимое превышение распределённой нагрузки",
                "allowance over a space's share",
            ),
            within=(0, 1000),
            default=10,
        ),
        measure(
            "deck_factor",
            declare(
                "k_q",
                T_PER_M3,
                2,
                "допустимая нагрузка на 1 м высоты помещения",
                "deck load per metre of height",
            ),
            within=(0.1, 10),
            default=0.75,
        ),
        measure(
            "light_factor",
            declare("K_0", NONE, 1, "коэффициент момента судна порожнём", "light-ship moment factor"),
            within=(0, 1),
            default=0.1,
        ),
        measure(
            "buoyancy_base",
            declare(
                "k_1",
                NONE,
                4,
                "постоянная часть коэффициента сил поддержания",
                "constant part of the buoyancy factor",
            ),
            within=(0, 1),
            default=0.0315,
            assumed=_CORRECTED,
        ),
        measure(
            "buoyancy_slope",
            declare(
                "k_2",
                NONE,
                4,
                "множитель при коэффициенте общей полноты",
                "multiplier of the block coefficient",
            ),
            within=(0, 1),
            default=0.0895,
            assumed=_CORRECTED,
        ),
        measure(
            "hogging_factor",
            declare("K_пер|K_hog", NONE, 4, "коэффициент момента при перегибе", "hogging factor"),
            within=(0.001, 1),
            default=0.0205,
        ),
        measure(
            "sagging_factor",
            declare("K_пр|K_sag", NONE, 4, "коэффициент момента при прогибе", "sagging factor"),
            within=(0.001, 1),
            default=0.0182,
        ),
        measure(
            "bending_allowance",
            declare(
                "δ_M",
                PERCENT,
                0,
                "допустимое превышение нормативного момента",
                "allowance over the standard moment",
            ),
            within=(0, 100),
            default=20,
            assumed=_ALLOWANCE_READING,
        ),
        measure(
            "light_height",
            declare(
                "k_z",
                NONE,
                2,
                "относительная высота центра тяжести порожнём",
                "relative height of the light ship's centre",
            ),
            within=(0.1, 2),
            default=0.68,
        ),
        measure(
            "least_gm",
            declare("h_min", M, 2, "наименьшая метацентрическая высота", "least metacentric height"),
            within=(0, 10),
            default=0.3,
        ),
        measure(
            "stiff_gm",
            declare("h_max", M, 2, "граница избыточной остойчивости", "metacentric height of a stiff ship"),
            within=(0, 50),
            default=1,
        ),
        measure(
            "least_trim",
            declare("d_min", CM, 0, "предел дифферента со стороны кормы", "limit of trim towards the stern"),
            within=(-1000, 1000),
            default=-100,
        ),
        measure(
            "greatest_trim",
            declare("d_max", CM, 0, "предел дифферента со стороны носа", "limit of trim towards the bow"),
            within=(-1000, 1000),
            default=0,
        ),
        measure(
            "even_keel",
            declare(
                "d_р.к|d_ek",
                CM,
                0,
                "дифферент на корму, близкий к ровному килю",
                "trim by the stern that is nearly an even keel",
            ),
            within=(1, 1000),
            default=10,
            assumed=NOT_GIVEN,
        ),
        measure(
            "thin_bags",
            declare(
                "h_м|h_bag",
                M,
                1,
                "наименьший слой мешков под другим грузом",
                "least layer of bags under other cargo",
            ),
            within=(0, 50),
            default=1,
            assumed=NOT_GIVEN,
        ),
    ],
    Text("Дифферент на корму отрицателен.", "Trim by the stern is negative."),
)


# A plan that the user typed.


_TYPED_MASS = measure("mass", MASS, within=(0, 1e6))

TYPED_CARGO = Grid(
    "typed_cargo",
    Text("Свой план", "Own plan"),
    Text("Свой план: распределение грузов по грузовым отсекам", "Your own plan: cargo in the spaces"),
    [
        VARIANT,
        _SPACE_KIND,
        _SPACE_NUMBER,
        Field("cargo", Text("Груз", "Cargo"), "integer", refers_to="cargoes", note=CARGO_BY_NAME),
        _TYPED_MASS,
    ],
    Text(
        "Необязательный лист. Если для варианта здесь есть строки, план проверяется так, как он записан. "
        "Для двух грузов в одном помещении нужны две строки.",
        "Optional. If a variant has rows here, its plan is checked just as typed. "
        "Two cargoes in one space take two rows.",
    ),
    least_rows=0,
    case_field="variant",
)

TYPED_BALLAST = Grid(
    "typed_ballast",
    Text("Свой балласт", "Own ballast"),
    Text("Свой план: балласт в дифферентной цистерне", "Your own plan: ballast in the trimming tank"),
    [VARIANT, _TYPED_MASS],
    Text(
        "Необязательный лист. Заполняется только вместе с листом «Свой план».",
        "Optional. Fill it only together with the sheet “Own plan”.",
    ),
    least_rows=0,
    case_field="variant",
)


# The roster. A record-book number may be given instead of the variant.


VARIANT_FOR_ZERO = 20

ROSTER = replace(
    PLAIN_ROSTER,
    fields=[
        *(
            replace(field, optional=True) if field.key == "variant" else field
            for field in PLAIN_ROSTER.fields
        ),
        Field(
            "record_book",
            Text("Номер зачётной книжки", "Record-book number"),
            "id",
            optional=True,
            note=Text(
                "Если вариант не указан, он равен сумме двух последних цифр этого номера; "
                "при нулевой сумме принят вариант {variant}",
                "With no variant given, it is the sum of this number's last two digits; "
                "a sum of zero is taken as variant {variant}",
            ).fill(variant=VARIANT_FOR_ZERO),
        ),
    ],
)
