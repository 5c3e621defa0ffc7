"""Lecture exercises, textbook examples and course projects, against their published figures."""

import pytest

from tests.drives.calc.retyping import misprint
from tests.drives.calc.solving import CASES, case, exercise_one, lines, solved


@pytest.mark.parametrize("name", sorted(path.stem for path in CASES.glob("*.json")))
def test_a_published_case_gives_its_figures(name):
    published = case(name)
    result = solved(published["scheme"])
    found = {key: result["values"].get(key) for key in published["values"]}
    assert found == pytest.approx(published["values"], rel=published["tolerance"])
    assert result["choices"] == published.get("choices", {})
    assert result["status"] in ("solved", "incomplete")
    assert max(map(misprint, lines(result))) <= 1


def test_exercise_one_has_the_lectures_lines_in_the_lectures_order():
    printed = [
        (line.split(" = ")[0], line.split(" = ")[-1]) for line in lines(solved(exercise_one()))
    ]
    assert printed[:20] == [
        ("u_3-4", "2"),
        ("n_K2", "267.86 rpm"),
        ("n_Z1", "267.86 rpm"),
        ("n_Z2", "107.14 rpm"),
        ("n_S1", "107.14 rpm"),
        ("n_Z3", "107.14 rpm"),
        ("n_Z4", "53.57 rpm"),
        ("n_S2", "53.57 rpm"),
        ("P_S1", "4.937 kW"),
        ("P_S2", "1.178 kW"),
        ("P_Z4", "1.178 kW"),
        ("P′_Z3", "1.202 kW"),
        ("P_Z2", "6.139 kW"),
        ("P_Z1", "6.264 kW"),
        ("P_K2", "6.264 kW"),
        ("P_K1", "6.525 kW"),
        ("P_em", "6.525 kW"),
        ("P′_S1", "5.248 kW"),
        ("P′_S2", "1.278 kW"),
        ("P_em", "6.525 kW"),
    ]


def test_exercise_two_names_each_part_of_the_pinions_power_after_its_gear():
    scheme = case("one-pinion-two-gears")["scheme"] | {"wanted": ["S2.speed", "S3.speed"]}
    assert {
        "P′_z2 = P_z2 / η_1-2 = 2.2 / 0.98 = 2.245 kW",
        "P′_z3 = P_z3 / η_1-3 = 2.5 / 0.98 = 2.551 kW",
        "P_f2 = P_S1 + P′_z2 + P′_z3 = 2 + 2.245 + 2.551 = 6.796 kW",
        "P_f1 = P_f2 / η_F = 6.796 / 0.96 = 7.079 kW",
        "u_S2 = u_F · u_1-2 = 2 · 2.75 = 5.5",
        "u_S3 = u_F · u_1-3 = 2 · 2.25 = 4.5",
        "n_S2 = n_z2 = 181.82 rpm",
        "n_S3 = n_z3 = 222.22 rpm",
    } <= set(lines(solved(scheme)))


def test_exercise_three_passes_the_power_on_through_the_middle_gear():
    assert {
        "P′_z2 = P_z3 / η_2-3 = 2.5 / 0.98 = 2.551 kW",
        "P_z2 = P_S2 + P′_z2 = 2.2 + 2.551 = 4.751 kW",
        "P_f2 = P_S1 + P′_z1 = 2 + 4.848 = 6.848 kW",
        "P_f1 = P_f2 / η_F = 6.848 / 0.96 = 7.133 kW",
        "n_z3 = n_z2 / u_2-3 = 222.22 / 2.25 = 98.77 rpm",
    } <= set(lines(solved(case("three-gears-in-a-row")["scheme"])))


def test_the_chain_conveyor_goes_from_efficiency_to_motor_to_ratios():
    printed = lines(solved(case("chain-conveyor-750")["scheme"]))
    expected = [
        "η_общ = η_м · η_ред · η_цп · η_пк = 0.995 · 0.96 · 0.9 · 0.99 = 0.8511",
        "P_тр = P_вых / η_общ = 1.5 / 0.8511 = 1.762 kW",
        "Motor: 4А112МА8",
        "u_общ = n_дв / n_вых = 750 / 10 = 75",
        "u_цп = u_общ / u_ред = 75 / 25 = 3",
    ]
    assert [line for line in printed if line in expected] == expected


def test_equal_bearings_are_written_as_a_power():
    printed = lines(solved(case("table-from-rated-power")["scheme"]))
    assert any("0.96 · 0.99³ · 0.98 · 0.99 · 0.96 = 0.8676" in line for line in printed)
