from xml.etree import ElementTree

import pytest

from drives.calc.quantities.kinds import Kind
from drives.calc.solver import solve_document
from drives.render.formats.mathml import math_parts
from drives.render.formats.text import plain_line, plain_worksheet
from drives.render.voice import Voice
from drives.render.worksheet.blocks import worksheet
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.solving import case, changed, drive, exercise_one, lines, solved


def sheet_of(document, language="en"):
    solution = solve_document(document, shipped_catalog())
    return worksheet(solution, Voice.of(solution.scheme, language))


def test_the_sections_stand_in_the_lectures_order():
    assert [block.title for block in sheet_of(exercise_one()).blocks] == [
        "Ratios",
        "Speeds of the shafts",
        "How the power divides",
        "Power at the outputs",
        "Power back to the motor",
        "The motor's power, the second way",
        "Torques",
    ]


def test_the_division_of_power_is_in_symbols_only():
    division = sheet_of(exercise_one()).blocks[2]
    assert {"P_K2 = P_K1 · η_K", "P_Z2 = P_S1 + P′_Z3"} <= set(map(plain_line, division.lines))


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", "T_m = 9550 · P_m / n_m = 9550 · 1.5 / 750 = 19.100 N·m"),
        ("sr", "T_em = 9550 · P_em / n_em = 9550 · 1,5 / 750 = 19,100 Nm"),
        ("sr-latn", "T_em = 9550 · P_em / n_em = 9550 · 1,5 / 750 = 19,100 Nm"),
        ("ru", "T_дв = 9550 · P_дв / n_дв = 9550 · 1,5 / 750 = 19,100 Н·м"),
    ],
)
def test_the_language_sets_notation_units_and_decimal_sign(language, expected):
    document = drive({"power": 1.5, "speed": 750}, conventions={"torque_constant": 9550})
    assert lines(solved(document, language)) == [expected]


@pytest.mark.parametrize(
    ("value", "kind", "expected"),
    [
        (267.857, Kind.SPEED, "267.86"),
        (5.35714, Kind.SPEED, "5.357"),
        (6.5254, Kind.POWER, "6.525"),
        (0.012345, Kind.POWER, "0.01235"),
        (1446.8631, Kind.TORQUE, "1446.863"),
        (5.5, Kind.RATIO, "5.5"),
        (0.85106, Kind.EFFICIENCY, "0.8511"),
        (1.2346e-9, Kind.SPEED, "1.235·10⁻⁹"),
        (-0.5512, Kind.PERCENT, "−0.5512"),
    ],
)
def test_a_result_has_its_decimals_and_at_least_four_digits(value, kind, expected):
    assert Voice().number(value, kind) == expected


def test_the_shaft_table_has_both_powers_where_bearings_make_them_differ():
    table = sheet_of(case("table-from-rated-power")["scheme"]).table
    titles = [column.title for column in table.columns]
    second = dict(zip(titles, table.rows[1].cells, strict=True))
    assert second["Power"] == "2.880"
    assert second["Power after the shaft's own losses"] == "2.851"
    assert "Power after the shaft's own losses" not in {
        column.title for column in sheet_of(exercise_one()).table.columns
    }


def test_an_unfinished_scheme_says_what_to_give_next():
    sheet = sheet_of(changed(exercise_one(), {"K.efficiency": None}))
    text = plain_worksheet(sheet, Voice())
    assert "Give any one of these" in text
    assert "η_K = ?" in text


def test_a_limit_that_cannot_be_checked_does_not_look_passed():
    document = drive({"speed": 1000}, ("S", "output", {"power": 1, "starting_load": 2}))
    assert sheet_of(document).blocks[-1].lines[-1].verdict == "unchecked"


def test_a_users_name_stays_text_in_mathml():
    name = '<b>&"{x}'
    document = drive({"speed": 1000}, (name, "chain", {"ratio": 2, "driven": name}))
    pieces = [p for line in sheet_of(document).blocks[0].lines for p in math_parts(line)]
    texts = [each.text for piece in pieces for each in ElementTree.fromstring(piece).iter("mtext")]
    assert name in texts


def test_the_torque_formula_is_stated_in_the_courses_own_letters():
    symbols = [{"usual": "T", "own": "M"}]
    document = exercise_one()
    document["conventions"] |= {"power_symbol": "N", "symbols": symbols}
    assert "M = 9549·N/n" in sheet_of(document, "ru").given.remarks[0]


@pytest.mark.parametrize(
    ("pairs", "caption"),
    [
        (["B"], "Shaft II: power after the bearings' losses"),
        (["B", "C"], "Pair of bearings B: power on the driven side"),
    ],
)
def test_the_power_after_a_shafts_only_bearings_is_the_shafts(pairs, caption):
    document = drive(
        {"speed": 1000, "power": 2},
        ("Z", "spur", {"ratio": 2, "efficiency": 0.98}),
        *((name, "bearings", {"efficiency": 0.99}) for name in pairs),
        ("S", "output", {}),
    )
    answer = sheet_of({**document, "wanted": ["B.power"]}).answer
    assert [line.reason for line in answer.lines] == [caption]
