"""The ice passport."""

from msgspec.structs import replace

from reportgen.kinds.ice.forms import (
    ASSUMED,
    CONCENTRATIONS,
    CONVOY,
    CURVES,
    DOUBTS,
    FACTORS,
    ICE,
    ICE_CASES,
    LOADINGS,
    MODEL_TESTS,
    RECALLED,
    SECTIONS,
    SETTINGS,
    SHIP,
    STRUCTURES,
)
from reportgen.kinds.ice.inputs import CASE_NAME, Inputs
from reportgen.kinds.ice.method.advice import Advice
from reportgen.kinds.ice.method.convoy import WorkedConvoy
from reportgen.kinds.ice.method.loading import Loading, prepare_loading
from reportgen.kinds.ice.method.speeds import Study, WorkedPoint
from reportgen.kinds.ice.report.passport import passport
from reportgen.kinds.ice.report.record import LoadingRecord, loading_record
from reportgen.kinds.ice.sample import sample
from reportgen.kinds.kind import Kind
from reportgen.kinds.title_page import ROSTER
from reportgen.text import Text


def solve(loading: Loading) -> LoadingRecord:
    study = Study(loading)
    return loading_record(Advice(study), WorkedPoint(study), WorkedConvoy(loading.convoy))


KIND = Kind(
    key="ice",
    title=Text(
        "Ледовый паспорт: допустимые скорости и дистанции в караване",
        "Ice passport: permissible speeds and convoy distances",
    ),
    instructions=(
        Text(
            "Это исследовательский расчёт, не одобренный Регистром. Управлять судном по нему нельзя.",
            "This is a study, not a calculation approved by the Register. Do not navigate by it.",
        ),
        Text(
            "Книгу можно запустить как есть, но обводы носа, конструкции, класс и тяга в ней условные.",
            "The workbook runs as it is, but its bow, structure, class and thrust are illustrative.",
        ),
        Text(
            "Для своего судна замените листы от «Судно» до «Караван» и ответьте «нет» в строке «Данные "
            "условные».",
            "For your own ship, replace the sheets from “Ship” to “Convoy”, and answer “no” to “The data "
            "are illustrative”.",
        ),
        Text(
            "Проверьте то, чего нет в методике: принятое нами – на листе «Допущения», записанное по памяти "
            "– на листах «По памяти» и «Сплочённость».",
            "Check what the source does not give: our choices are on the sheet “Assumed”, and values "
            "written from memory are on “Recalled” and “Concentrations”.",
        ),
        Text(
            "Листы «Свои коэффициенты», «Свои кривые» и «Испытания» необязательны.",
            "The sheets “Own factors”, “Own curves” and “Model tests” are optional.",
        ),
    ),
    cases=LOADINGS,
    inputs=(
        SHIP,
        LOADINGS,
        SECTIONS,
        STRUCTURES,
        ICE,
        ICE_CASES,
        CONVOY,
        ASSUMED,
        RECALLED,
        CONCENTRATIONS,
        FACTORS,
        CURVES,
        MODEL_TESTS,
        SETTINGS,
    ),
    sample=sample,
    read_shared=Inputs,
    read_case=prepare_loading,
    solve=solve,
    case_name=CASE_NAME,
    file_stem="ice_passport",
    joint_report=passport,
    doubts=DOUBTS,
    roster=replace(
        ROSTER,
        note=Text(
            "Необязательный лист. Каждый из списка получит общий отчёт со своим титульным листом. В графе "
            "«Вариант» укажите номер любой загрузки.",
            "Optional. Everyone listed gets the one report with their own title page. Under “Variant”, give "
            "the number of any loading.",
        ),
    ),
)
