"""The sheets of the loading workbook."""

from typing import Any

from msgspec.structs import replace

from reportgen.calc import units
from reportgen.calc.quantities import Symbol, declare
from reportgen.kinds.common import flotation
from reportgen.kinds.common.fields import AXES_NOTE, CARGO_BY_NAME, CAVEAT, MANUAL, ONE_REPORT_A_ROW, VARIANT
from reportgen.kinds.common.hull import DENSITY, DISPLACEMENT
from reportgen.kinds.common.loads import MASS, MOMENT_X, MOMENT_Z, X, Z
from reportgen.kinds.common.towing import APPENDAGES, FROUDE, ROUGHNESS, VISCOSITY
from reportgen.kinds.loading import symbols
from reportgen.text import Text
from reportgen.workbook.forms import Card, Field, Grid, bilingual, measure

# Choices and columns that several sheets share


TIERS = {
    "lower": Text("нижний ярус", "lower tier"),
    "middle": Text("средний ярус", "middle tier"),
    "middle_2": Text("второй средний ярус", "second middle tier"),
    "middle_3": Text("третий средний ярус", "third middle tier"),
    "middle_4": Text("четвёртый средний ярус", "fourth middle tier"),
    "upper": Text("верхний ярус", "upper tier"),
}
STORES = {
    "heavy_fuel": Text("тяжёлое топливо", "heavy fuel"),
    "diesel": Text("дизельное топливо", "diesel fuel"),
    "lube_oil": Text("смазочное масло", "lubricating oil"),
    "fresh_water": Text("пресная вода", "fresh water"),
    "waste_water": Text("грязная вода", "waste water"),
}
_FORMER_LIQUIDS = {"waste_water": Text("сточные воды", "waste water")}
LIQUIDS = {**STORES, "fish_oil": Text("рыбий жир", "fish oil"), "ballast": Text("балласт", "ballast")}
SIDES = {"port": Text("ЛБ", "port"), "starboard": Text("ПБ", "starboard"), "centre": Text("ДП", "centre")}

HOLD = Field("hold", Text("Трюм", "Hold"), "integer", minimum=1, maximum=99)
TIER = Field("tier", Text("Ярус", "Tier"), "choice", choices=TIERS)


# Cells of works 3 and 4: a variant's casualties, and the values that the method assumes


_USUAL_VALUE = Text("обычное значение", "a usual value")
_IF_EMPTY = Text("Если пусто, этого расчёта в отчёте не будет", "If empty, the report leaves this case out")


_SIGN_NOTE = Text("Уменьшение осадки – со знаком минус", "A smaller draught is negative")

_CASUALTY_COLUMNS = (
    Field(
        "flooded_tank",
        Text("Затопленный танк", "Flooded tank"),
        "id",
        refers_to="tanks",
        optional=True,
        note=_IF_EMPTY,
    ),
    Field(
        "flooded_hold",
        Text("Затопленный трюм", "Flooded hold"),
        "integer",
        minimum=1,
        maximum=99,
        optional=True,
        note=_IF_EMPTY,
    ),
    measure(
        "aground_fore",
        declare(
            "δd_н|δd_f", units.M, 2, "изменение осадки носом на мели", "change of draught fore when aground"
        ),
        within=(-10, 10),
        optional=True,
        note=_SIGN_NOTE,
    ),
    measure(
        "aground_aft",
        declare(
            "δd_к|δd_a", units.M, 2, "изменение осадки кормой на мели", "change of draught aft when aground"
        ),
        within=(-10, 10),
        optional=True,
        note=_SIGN_NOTE,
    ),
    measure(
        "aground_heel",
        declare("Θ_м|Θ_gr", units.DEGREE, 1, "угол крена на мели", "heel when aground"),
        within=(-60, 60),
        optional=True,
        note=Text("На любой борт", "To either side"),
    ),
)

_HOLD_CAVEAT = bilingual(
    "hold_caveat",
    Text("Оговорка о затопленном трюме", "Caveat on the flooded hold"),
    note=Text("Попадёт в список допущений работы 3", "Listed among the assumptions of work 3"),
)

_LIQUID_DENSITY = measure(
    "density",
    declare("ρ_ж|ρ_l", units.T_PER_M3, 3, "плотность жидкости", "density of the liquid"),
    within=(0.5, 2),
    optional=True,
    note=Text(
        "Нужна только для затопленного танка; у балластного можно не указывать",
        "Needed only for a flooded tank; a ballast tank can do without it",
    ),
)

_CASUALTY_SETTINGS = (
    measure(
        "tank_offset",
        declare(
            "k_y",
            units.NONE,
            2,
            "отстояние бортового танка от диаметральной плоскости в долях ширины судна",
            "side tank's distance from the centreline as a share of the breadth",
        ),
        above=0,
        maximum=0.5,
        default=0.25,
        assumed=Text("середина полушироты судна", "the middle of her half-breadth"),
    ),
    measure(
        "greatest_heel",
        declare("Θ_доп|Θ_lim", units.DEGREE, 2, "допустимый статический крен", "permissible list"),
        within=(0.1, 10),
        default=0.5,
        assumed=Text(
            "крена быть не должно; меньший угол считается отсутствием крена",
            "she must have no list; a smaller angle counts as none",
        ),
    ),
    measure(
        "empty_permeability",
        declare("χ_0", units.NONE, 2, "проницаемость пустого объёма", "permeability of empty space"),
        above=0,
        maximum=1,
        default=0.95,
        assumed=_USUAL_VALUE,
    ),
    measure(
        "least_damaged_gm",
        declare(
            "h_ав|h_dam",
            units.M,
            2,
            "наименьшая аварийная метацентрическая высота",
            "least metacentric height when damaged",
        ),
        above=0,
        maximum=5,
        default=0.05,
        assumed=_USUAL_VALUE,
    ),
    measure(
        "small_heel",
        declare(
            "Θ_max",
            units.DEGREE,
            0,
            "предельный крен для формул начальной остойчивости",
            "greatest heel for the formulas of initial stability",
        ),
        within=(1, 20),
        default=12,
        assumed=_USUAL_VALUE,
    ),
    measure(
        "ground_friction",
        declare("f", units.NONE, 2, "коэффициент трения о грунт", "friction factor on the ground"),
        above=0,
        maximum=2,
        default=0.4,
        assumed=_USUAL_VALUE,
    ),
)


# Settings


WORKS = {
    "loading": Text("Работа 1: загрузка и остойчивость", "Work 1: loading and stability"),
    "resistance": Text("Работа 2: сопротивление и мощность", "Work 2: resistance and power"),
    "flooding": Text("Работа 3: затопление танка и трюма", "Work 3: a flooded tank and hold"),
    "grounding": Text("Работа 4: посадка на мель", "Work 4: grounding"),
}
_NO_DIAGRAM = Text(
    "приближённая оценка вместо судовой диаграммы контроля прочности",
    "an estimate in place of the ship's strength diagram",
)


SETTINGS = Card(
    "settings",
    Text("Настройки", "Settings"),
    Text("Настройки", "Settings"),
    [
        *(
            Field(key, label, "flag", default=True, note=Text("Включить в отчёт", "Include in the report"))
            for key, label in WORKS.items()
        ),
        Field(
            "separate_files",
            Text("Каждая работа отдельным файлом", "One file for each work"),
            "flag",
            default=False,
        ),
        Field(
            "full_working",
            Text("Подробный расчёт", "Full working"),
            "flag",
            default=False,
            note=Text(
                "Каждая формула и интерполяция с подстановкой чисел; отчёт гораздо длиннее",
                "Every formula and interpolation with its numbers; the report is much longer",
            ),
        ),
        *bilingual("departure", Text("Порт отхода", "Port of departure")),
        *MANUAL,
        Field(
            "load_line",
            Text("Грузовая марка", "Load line"),
            "choice",
            default="summer",
            choices={
                "summer": Text("летняя", "summer"),
                "winter": Text("зимняя", "winter"),
                "ice": Text("ледовая", "ice"),
            },
        ),
        Field(
            "free_surface_rule",
            Text("Поправка на свободные поверхности", "Free-surface correction"),
            "choice",
            default="largest",
            choices={"largest": Text("наибольшая", "largest"), "sum": Text("сумма", "sum")},
            note=Text(
                "Для каждого вида жидкости: наибольшая из поправок занятых танков или их сумма",
                "For each kind of liquid: the largest correction among the tanks used, or their sum",
            ),
        ),
        measure(
            "light_factor",
            declare("k_0", units.NONE, 3, "коэффициент момента судна порожнём", "light-ship moment factor"),
            within=(0, 1),
            default=0.126,
            assumed=_NO_DIAGRAM,
        ),
        measure(
            "buoyancy_base",
            declare(
                "k_1",
                units.NONE,
                3,
                "постоянная часть коэффициента сил поддержания",
                "constant part of the buoyancy factor",
            ),
            within=(0, 1),
            default=0.0315,
            assumed=_NO_DIAGRAM,
        ),
        measure(
            "buoyancy_slope",
            declare(
                "k_2",
                units.NONE,
                3,
                "множитель при коэффициенте общей полноты",
                "multiplier of the block coefficient",
            ),
            within=(0, 1),
            default=0.0895,
            assumed=_NO_DIAGRAM,
        ),
        measure(
            "hogging_factor",
            declare(
                "k_пер|k_hog", units.NONE, 3, "коэффициент допустимого перегиба", "permissible-hogging factor"
            ),
            within=(0, 1),
            default=0.0205,
            assumed=_NO_DIAGRAM,
        ),
        measure(
            "sagging_factor",
            declare(
                "k_пр|k_sag", units.NONE, 3, "коэффициент допустимого прогиба", "permissible-sagging factor"
            ),
            within=(0, 1),
            default=0.0182,
            assumed=_NO_DIAGRAM,
        ),
        *_CASUALTY_SETTINGS,
    ],
)


# The assignment: variants, stores and cargoes


_MODEL_LABELLED = Text(
    "по свойствам грузов; группы назначены языковой моделью",
    "by the properties of the cargoes; the groups are model-labelled",
)

VARIANTS = Grid(
    "variants",
    Text("Варианты", "Variants"),
    Text("Варианты заданий", "Variants"),
    [
        VARIANT,
        *bilingual("port", Text("Порт назначения", "Destination")),
        measure("distance", symbols.DISTANCE, within=(10, 30_000)),
        Field(
            "cargo",
            Text("Обязательный груз", "Mandatory cargo"),
            "integer",
            refers_to="cargoes",
            note=CARGO_BY_NAME,
        ),
        Field(
            "optional_cargo",
            Text("Факультативный груз", "Optional cargo"),
            "integer",
            refers_to="cargoes",
            optional=True,
            note=Text("Если пусто, его выберет программа", "If empty, the program chooses it"),
        ),
        *_CASUALTY_COLUMNS,
        *CAVEAT,
        *_HOLD_CAVEAT,
    ],
    ONE_REPORT_A_ROW,
    unique=("variant",),
    case_field="variant",
)

STORE_NORMS = Grid(
    "stores",
    Text("Запасы", "Stores"),
    Text("Судовые запасы типового рейса", "Stores for the reference voyage"),
    [
        Field(
            "kind",
            Text("Вид запасов", "Kind of stores"),
            "choice",
            choices=STORES,
            former_choices=_FORMER_LIQUIDS,
        ),
        measure(
            "mass",
            declare("P_т|P_ref", units.T, 1, "запас на типовой рейс", "stores for the reference voyage"),
            within=(0, 50_000),
        ),
        measure(
            "distance",
            declare(
                "D_т|D_ref", units.MILE, 0, "протяжённость типового рейса", "length of the reference voyage"
            ),
            within=(50, 30_000),
        ),
    ],
    Text(
        "Запасы на рейс пропорциональны его протяжённости.",
        "A voyage's stores are proportional to its length.",
    ),
    unique=("kind",),
    least_rows=0,
)

CARGOES = Grid(
    "cargoes",
    Text("Грузы", "Cargoes"),
    Text("Грузы", "Cargoes"),
    [
        Field("no", Text("Номер", "Number"), "integer", minimum=1),
        *bilingual("name", Text("Наименование", "Name")),
        *bilingual("packing", Text("Упаковка", "Packing")),
        measure("stowage", symbols.STOWAGE, within=(0.1, 30)),
        measure(
            "permeability",
            declare("χ", units.NONE, 2, "коэффициент проницаемости", "permeability"),
            within=(0, 1),
        ),
        Field(
            "group",
            Text("Группа совместимости груза", "Cargo's compatibility group"),
            "id",
            refers_to="compatibility",
            assumed=_MODEL_LABELLED,
        ),
        Field(
            "suits_ship",
            Text("Груз подходит судну", "Cargo suits the ship"),
            "flag",
            optional=True,
            note=Text(
                "Груз с отметкой «нет» становится факультативным, только если другим судно не загрузить",
                "A cargo marked “no” becomes the optional one only if no other fills the ship",
            ),
            assumed=Text(
                "рефрижератору подходят продукты и чистые грузы; отметки назначены языковой моделью",
                "food and clean cargoes suit a reefer; the marks are model-labelled",
            ),
        ),
    ],
    unique=("no",),
    names=("name_ru", "name_en"),
)

COMPATIBILITY = Grid(
    "compatibility",
    Text("Совместимость", "Compatibility"),
    Text("Совместимость грузов", "Compatibility of cargoes"),
    [
        Field("group", Text("Группа", "Group"), "id"),
        Field(
            "partners",
            Text("Совместимые группы", "Compatible groups"),
            "ids",
            optional=True,
            assumed=_MODEL_LABELLED,
        ),
        Field(
            "preferred",
            Text("Предпочтительные группы", "Preferred groups"),
            "ids",
            optional=True,
            note=Text(
                "Из них факультативный груз выбирается в первую очередь. Если пусто, все совместимые равны",
                "The optional cargo comes from these first. If empty, all compatible groups are equal",
            ),
            assumed=Text(
                "предпочтены грузы со сходными условиями перевозки; группы назначены языковой моделью",
                "cargoes that are carried in like conditions come first; the groups are model-labelled",
            ),
        ),
    ],
    Text(
        "Перечислите через точку с запятой группы, с которыми груз можно везти на одном судне. "
        "Каждая пара записывается в обеих строках.",
        "List, with semicolons, the groups that a cargo may sail with. Write each pair in both its rows.",
    ),
    unique=("group",),
)

MANDATORY_NORMS = Grid(
    "mandatory_norms",
    Text("Обязательный груз", "Mandatory cargo"),
    Text("Наименьшая масса обязательного груза", "Least mass of the mandatory cargo"),
    [
        measure(
            "stowage",
            symbols.STOWAGE,
            label=Text("Удельный погрузочный объём больше", "Stowage factor above"),
            within=(0, 30),
        ),
        measure(
            "mass",
            declare(
                "P_об|P_m",
                units.T,
                1,
                "наименьшая масса обязательного груза",
                "least mass of the mandatory cargo",
            ),
            within=(0, 1e6),
        ),
    ],
    Text(
        "Действует последняя строка, порог которой груз превышает. Начните с нуля.",
        "The last row whose threshold the cargo exceeds applies. Start from zero.",
    ),
    ascending="stowage",
)


# The ship: particulars, holds and tanks


IDENTITY = {
    "name": Text("Название судна", "Ship's name"),
    "type": Text("Тип судна", "Ship type"),
    "project": Text("Проект и строительный номер", "Design and yard number"),
    "call_sign": Text("Номер ИМО и позывной", "IMO number and call sign"),
    "home_port": Text("Порт приписки", "Port of registry"),
    "built": Text("Год и место постройки", "Year and place of build"),
    "class": Text("Класс", "Class"),
    "area": Text("Район плавания", "Area of navigation"),
}


def _mass_and_moments(key: str, mass: Symbol, of_what: Text, **options: Any) -> list[Field]:
    return [
        measure(f"{key}_mass", mass, maximum=1e6, **options),
        measure(
            f"{key}_moment_z",
            MOMENT_Z,
            label=Text(f"Вертикальный момент {of_what.ru}", f"Vertical moment of {of_what.en}"),
            minimum=0,
        ),
        measure(
            f"{key}_moment_x",
            MOMENT_X,
            label=Text(f"Продольный момент {of_what.ru}", f"Longitudinal moment of {of_what.en}"),
        ),
    ]


SHIP = Card(
    "ship",
    Text("Судно", "Ship"),
    Text("Характеристики судна", "Ship's particulars"),
    [
        *(field for key, label in IDENTITY.items() for field in bilingual(key, label)),
        measure(
            "length_overall",
            declare("L_нб|L_oa", units.M, 2, "длина наибольшая", "length overall"),
            above=0,
            maximum=500,
            optional=True,
        ),
        measure("length", symbols.LENGTH, above=0, maximum=500),
        measure("breadth", symbols.BREADTH, above=0, maximum=100),
        measure("depth", symbols.DEPTH, above=0, maximum=50),
        measure(
            "summer_draught",
            declare("d_л|d_s", units.M, 3, "осадка по летнюю грузовую марку", "summer draught"),
            above=0,
            maximum=40,
        ),
        measure(
            "summer_displacement",
            declare("Δ_л|Δ_s", units.T, 1, "водоизмещение по летнюю грузовую марку", "summer displacement"),
            above=0,
            maximum=1e6,
        ),
        measure(
            "ice_draught",
            declare("d_лед|d_ice", units.M, 3, "наибольшая осадка во льдах", "greatest draught in ice"),
            above=0,
            maximum=40,
            optional=True,
        ),
        measure("speed", symbols.SERVICE_SPEED, above=0, maximum=60),
        measure(
            "range",
            declare("D_max", units.MILE, 0, "дальность плавания", "range"),
            within=(50, 50_000),
            optional=True,
        ),
        measure("density", DENSITY, within=(0.99, 1.25)),
        *_mass_and_moments(
            "light",
            declare("Δ_п|Δ_0", units.T, 1, "водоизмещение порожнём", "light-ship mass"),
            Text("судна порожнём", "the light ship"),
            above=0,
            former_captions=[
                Text("Масса судна порожнём", "Light-ship mass"),
                Text("Масса судна порожнём $Δ_0$", "Light-ship mass $Δ_0$"),
            ],
        ),
        *_mass_and_moments(
            "crew",
            declare(
                "P_эк|P_cr",
                units.T,
                1,
                "масса экипажа, провизии и снабжения",
                "mass of crew, provisions and supplies",
            ),
            Text("экипажа и снабжения", "crew and supplies"),
            minimum=0,
        ),
        measure(
            "least_fore",
            declare("d_н.min|d_f.min", units.M, 2, "наименьшая осадка носом", "least draught fore"),
            within=(0, 40),
        ),
        measure(
            "least_aft",
            declare("d_к.min|d_a.min", units.M, 2, "наименьшая осадка кормой", "least draught aft"),
            within=(0, 40),
        ),
        measure(
            "greatest_aft",
            declare("d_к.max|d_a.max", units.M, 2, "наибольшая осадка кормой", "greatest draught aft"),
            within=(0, 40),
        ),
        measure(
            "least_gm",
            declare("h_min", units.M, 2, "наименьшая метацентрическая высота", "least metacentric height"),
            within=(0, 40),
        ),
        measure(
            "damage_trim",
            declare(
                "D_ад|D_dt",
                units.M,
                2,
                "дифферент, для которого дан второй аварийный предел",
                "trim at which the second damage limit is given",
            ),
            above=0,
            maximum=20,
        ),
    ],
    AXES_NOTE,
)

HOLDS = Grid(
    "holds",
    Text("Трюмы", "Holds"),
    Text("Грузовые помещения", "Cargo spaces"),
    [
        HOLD,
        TIER,
        measure("volume", symbols.SPACE_VOLUME, above=0, maximum=100_000),
        measure("z", Z, above=0, maximum=60),
        measure("x", X, within=(-250, 250)),
        measure(
            "length", declare("l", units.M, 1, "длина помещения", "length of the space"), above=0, maximum=500
        ),
        measure(
            "breadth",
            declare("b", units.M, 1, "ширина помещения", "breadth of the space"),
            above=0,
            maximum=100,
        ),
        measure("height", symbols.SPACE_HEIGHT, above=0, maximum=50),
        measure("deck_limit", symbols.DECK_LIMIT, above=0, maximum=100),
        *CAVEAT,
    ],
    AXES_NOTE,
    unique=("hold", "tier"),
)

TANKS = Grid(
    "tanks",
    Text("Танки", "Tanks"),
    Text("Танки", "Tanks"),
    [
        Field("tank", Text("Танк", "Tank"), "id"),
        Field(
            "kind", Text("Содержимое", "Contents"), "choice", choices=LIQUIDS, former_choices=_FORMER_LIQUIDS
        ),
        *bilingual("name", Text("Название", "Name")),
        Field("side", Text("Борт", "Side"), "choice", choices=SIDES),
        Field("frames", Text("Шпангоуты", "Frames"), optional=True),
        measure("capacity", symbols.TANK_CAPACITY, above=0, maximum=1e5),
        measure("z", Z, within=(0, 60)),
        measure("x", X, within=(-250, 250)),
        measure("free_surface", symbols.FREE_SURFACE, minimum=0),
        _LIQUID_DENSITY,
        Field(
            "fill_order",
            Text("Очерёдность заполнения", "Order of filling"),
            "integer",
            minimum=1,
            optional=True,
            note=Text("Если пусто, танк под запасы не занимается", "If empty, the tank takes no stores"),
            assumed=Text(
                "сначала расходные танки и питьевая вода, затем отстойные, затем прочие",
                "service tanks and drinking water, then settling tanks, then the rest",
            ),
        ),
        Field(
            "cargo_use",
            Text("Пригодность для жидкого груза", "May carry liquid cargo"),
            "flag",
            default=False,
            note=Text(
                "Танки, в названии которых есть «питательной воды», под груз не занимаются и с отметкой «да»",
                "A water tank with “feed” in its name takes no cargo, even if marked “yes”",
            ),
            assumed=Text("запасные танки и танки снабжения", "storage and supply tanks"),
        ),
        *CAVEAT,
    ],
    AXES_NOTE,
    unique=("tank",),
    least_rows=0,
)


# Tables of the stability booklet


_DISPLACEMENT = measure("displacement", DISPLACEMENT, within=(50, 1e6))
_ASCENDING = Text(
    "Строки идут по возрастанию водоизмещения; между ними программа интерполирует линейно.",
    "Rows ascend by displacement; the program interpolates linearly between them.",
)

HYDROSTATICS = Grid(
    "hydrostatics",
    Text("Гидростатика", "Hydrostatics"),
    Text("Гидростатические элементы", "Hydrostatic particulars"),
    [
        _DISPLACEMENT,
        measure(
            "draught",
            flotation.DRAUGHT,
            above=0,
            maximum=40,
            former_captions=[
                Text("Осадка на ровный киль", "Even-keel draught"),
                Text("Осадка на ровный киль $d$", "Even-keel draught $d$"),
            ],
        ),
        measure("xc", flotation.XC, within=(-100, 100)),
        measure("xf", flotation.XF, within=(-100, 100)),
        measure(
            "trim_moment",
            flotation.TRIM_MOMENT,
            above=0,
            former_captions=[Text("Момент, дифферентующий на 1 м $M_д$", "Moment to trim one metre $M_t$")],
        ),
        measure("zm", flotation.ZM, above=0, maximum=500),
    ],
    _ASCENDING,
    ascending="displacement",
    least_rows=2,
)

KG_LIMITS = Grid(
    "kg_limits",
    Text("Пределы Zg", "Zg limits"),
    Text("Допустимые аппликаты центра тяжести", "Permissible heights of the centre of gravity"),
    [
        _DISPLACEMENT,
        measure("damage_level", symbols.KG_DAMAGE_LEVEL, above=0, maximum=500),
        measure("damage_trimmed", symbols.KG_DAMAGE_TRIMMED, above=0, maximum=500),
        measure("intact", symbols.KG_INTACT, above=0, maximum=500),
    ],
    _ASCENDING,
    ascending="displacement",
    least_rows=2,
)

STRENGTH_DIAGRAM = Grid(
    "strength_diagram",
    Text("Диаграмма прочности", "Strength diagram"),
    Text("Диаграмма контроля общей прочности", "Longitudinal-strength diagram"),
    [
        measure("deadweight", symbols.DEADWEIGHT, within=(0, 1e6)),
        measure("trim", flotation.TRIM, within=(-20, 20)),
        measure("sagging", symbols.DIAGRAM_SAGGING),
        measure("hogging", symbols.DIAGRAM_HOGGING, above=0),
    ],
    Text(
        "Необязательный лист. Снимите с судовой диаграммы наименьший (прогиб) и наибольший (перегиб) момент "
        "дедвейта, не меньше двух строк на каждый дифферент. Тогда прочность проверяется по диаграмме, "
        "а не оценивается приближённо.",
        "Optional. Read the least (sagging) and greatest (hogging) deadweight moment off the ship's diagram, "
        "two rows or more for each trim. Strength is then checked on the diagram instead of being estimated.",
    ),
    unique=("deadweight", "trim"),
    least_rows=0,
)


# Resistance


RESIDUAL = declare(
    "ζ_ост|ζ_res",
    units.NONE,
    3,
    "коэффициент остаточного сопротивления",
    "residual-resistance coefficient",
    power=-3,
)
_FOR_AIR = Text("Нужно только при учёте сопротивления воздуха", "Needed only with air resistance")

RESISTANCE = Card(
    "resistance",
    Text("Ходкость", "Resistance"),
    Text("Данные для расчёта сопротивления и мощности", "Data for resistance and power"),
    [
        Field(
            "speeds",
            Text("Расчётные скорости", "Speeds to compute"),
            "numbers",
            units.KNOT,
            above=0,
            maximum=60,
            default=(6.0, 8.0, 10.0, 12.0, 14.0, 14.5, 16.0, 17.0),
            note=Text(
                "Через точку с запятой. Эксплуатационная скорость добавляется сама",
                "Separated by semicolons. The service speed is always added",
            ),
            assumed=Text(
                "от малого хода до скорости выше эксплуатационной", "from slow speed to above service speed"
            ),
        ),
        measure(
            "viscosity",
            declare("ν", units.M2_PER_S, 1, "кинематическая вязкость воды", "kinematic viscosity", power=-6),
            within=(5e-7, 3e-6),
            default=VISCOSITY,
        ),
        measure(
            "roughness",
            declare("ζ_ш|ζ_r", units.NONE, 1, "надбавка на шероховатость", "roughness allowance", power=-3),
            within=(0, 0.003),
            default=ROUGHNESS,
        ),
        measure(
            "appendages",
            declare(
                "ζ_вч|ζ_ap", units.NONE, 1, "надбавка на выступающие части", "appendage allowance", power=-3
            ),
            within=(0, 0.003),
            default=APPENDAGES,
        ),
        measure(
            "efficiency",
            declare("η", units.NONE, 1, "пропульсивный коэффициент", "propulsive efficiency"),
            within=(0.1, 1),
            default=0.6,
        ),
        measure(
            "midship",
            declare("C_m", units.NONE, 2, "коэффициент полноты мидель-шпангоута", "midship coefficient"),
            within=(0.5, 1),
            default=0.98,
            assumed=_USUAL_VALUE,
        ),
        Field(
            "friction",
            Text("Формула трения", "Friction line"),
            "choice",
            default="ittc",
            choices={
                "ittc": Text("МКОБ-57", "ITTC-57"),
                "prandtl": Text("Прандтля – Шлихтинга", "Prandtl–Schlichting"),
            },
        ),
        Field(
            "surface",
            Text("Формула смоченной поверхности", "Wetted-surface formula"),
            "choice",
            default="volume",
            choices={
                "volume": Text("по объёмному водоизмещению", "by displaced volume"),
                "semeka": Text("Семеки", "Semeka"),
                "muragin": Text("Мурагина", "Muragin"),
            },
        ),
        Field(
            "air", Text("Учитывать сопротивление воздуха", "Include air resistance"), "flag", default=False
        ),
        measure(
            "air_coefficient",
            declare(
                "ζ_возд|ζ_air", units.NONE, 1, "коэффициент воздушного сопротивления", "air-drag coefficient"
            ),
            within=(0.7, 1.2),
            default=1.0,
            note=_FOR_AIR,
            assumed=Text("выбран из заданных пределов 0,7–1,2", "chosen from the given range, 0.7–1.2"),
        ),
        measure(
            "wind",
            declare("V_в|V_w", units.M_PER_S, 1, "скорость встречного ветра", "head-wind speed"),
            within=(0, 60),
            default=0.0,
            note=_FOR_AIR,
            assumed=Text("безветрие", "no wind"),
        ),
        measure(
            "frontal_area",
            declare(
                "S_н|S_fr",
                units.M2,
                0,
                "площадь проекции надводной части на мидель",
                "frontal area above water",
            ),
            above=0,
            maximum=5000,
            optional=True,
            note=_FOR_AIR,
        ),
    ],
)

RESIDUAL_DIAGRAM = Grid(
    "residual_diagram",
    Text("Диаграмма сопротивления", "Resistance diagram"),
    Text("Коэффициент остаточного сопротивления", "Residual-resistance coefficient"),
    [
        measure("froude", FROUDE, within=(0, 1.5)),
        measure("residual", RESIDUAL, within=(0, 0.05)),
    ],
    Text(
        "Необязательный лист. Снимите точки с диаграммы из методических указаний по возрастанию числа Фруда; "
        "0,73·10⁻³ записывается как 0,00073. Тогда они заменят приближённую формулу.",
        "Optional. Read points off the manual's diagram in ascending Froude number; write 0.73·10⁻³ as "
        "0.00073. They then replace the regression.",
    ),
    ascending="froude",
    least_rows=0,
)


# The manual's forms 3, 4А and 3А, for a plan that the user types


_FROM_TANK = Text("Если пусто, берётся с листа «Танки»", "If empty, it comes from the sheet “Tanks”")
_TANK = Field("tank", Text("Танк", "Tank"), "id", refers_to="tanks")
_MASS = measure("mass", MASS, within=(0, 1e6))
_CENTRE = (
    measure("z", Z, within=(0, 80), optional=True, note=_FROM_TANK),
    measure("x", X, within=(-250, 250), optional=True, note=_FROM_TANK),
    measure("free_surface", symbols.FREE_SURFACE, minimum=0, optional=True, note=_FROM_TANK),
)

TYPED_STORES = Grid(
    "typed_stores",
    Text("Форма 3", "Form 3"),
    Text("Свой план: запасы в танках", "Your own plan: stores in tanks"),
    [VARIANT, _TANK, _MASS, *_CENTRE],
    Text(
        "Необязательный лист. Если для варианта здесь есть строки, запасы берутся только из них.",
        "Optional. If a variant has rows here, they are all its stores.",
    ),
    least_rows=0,
    case_field="variant",
)

TYPED_CARGO = Grid(
    "typed_cargo",
    Text("Форма 4А", "Form 4A"),
    Text("Свой план: груз в трюмах", "Your own plan: cargo in holds"),
    [VARIANT, HOLD, TIER, Field("cargo", Text("Груз", "Cargo"), "integer", refers_to="cargoes"), _MASS],
    Text(
        "Необязательный лист. Если для варианта здесь есть строки, план проверяется так, как он записан. "
        "Для двух грузов в одном помещении нужны две строки.",
        "Optional. If a variant has rows here, its plan is checked just as typed. "
        "Two cargoes in one space take two rows.",
    ),
    least_rows=0,
    case_field="variant",
)

TYPED_OTHER = Grid(
    "typed_other",
    Text("Форма 3А", "Form 3A"),
    Text("Свой план: прочие статьи нагрузки", "Your own plan: other loads"),
    [
        VARIANT,
        Field(
            "item",
            Text("Статья", "Item"),
            "choice",
            choices={
                "liquid_cargo": Text("груз в танках", "cargo in tanks"),
                "deck_cargo": Text("палубный груз", "deck cargo"),
                "ballast": Text("балласт", "ballast"),
            },
        ),
        replace(_TANK, optional=True),
        Field("name", Text("Название палубного груза", "Name of the deck cargo"), optional=True),
        _MASS,
        *_CENTRE,
    ],
    Text(
        "Необязательный лист. Для груза в танках и балласта укажите танк, для палубного груза – Z и X.",
        "Optional. Cargo in tanks and ballast need a tank; deck cargo needs Z and X.",
    ),
    least_rows=0,
    case_field="variant",
)
