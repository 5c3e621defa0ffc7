import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.reading import UnreadableError, read_quantity
from drives.calc.quantities.units import UNITS, find_unit

READABLE = [
    (Kind.POWER, "6,525", 6.525),
    (Kind.POWER, "6.525", 6.525),
    (Kind.POWER, " 6,525 kW ", 6.525),
    (Kind.POWER, "6,525кВт", 6.525),
    (Kind.POWER, "6525 W", 6.525),
    (Kind.POWER, "6\u00a0525 Вт", 6.525),
    (Kind.POWER, "6,525 221", 6.525221),
    (Kind.POWER, "6.5e−3 MW", 6.5),
    (Kind.POWER, "6,5·10^3 W", 6.5),
    (Kind.POWER, "P = 6,525 KW", 6.525),
    (Kind.POWER, "1.5 hp", 1.11855),
    (Kind.POWER, "2 KS", 1.471),
    (Kind.POWER, "2 л.с.", 1.471),
    (Kind.POWER, "1.234,5 W", 1.2345),
    (Kind.POWER, "1,234.5 W", 1.2345),
    (Kind.SPEED, "750 min⁻¹", 750),
    (Kind.SPEED, "750 min-1", 750),
    (Kind.SPEED, "750 o/min", 750),
    (Kind.SPEED, "750 об/мин", 750),
    (Kind.SPEED, "750 RPM", 750),
    (Kind.SPEED, "750 1/min", 750),
    (Kind.SPEED, "1 500", 1500),
    (Kind.SPEED, "78,54 rad/s", 750),
    (Kind.SPEED, "78,54 с⁻¹", 750),
    (Kind.ANGULAR_SPEED, "750 rpm", 78.54),
    (Kind.TORQUE, "440 Nm", 440),
    (Kind.TORQUE, "440 N·m", 440),
    (Kind.TORQUE, "440 N-m", 440),
    (Kind.TORQUE, "440 Н*м", 440),
    (Kind.TORQUE, "0,44 kNm", 440),
    (Kind.TORQUE, "440000 N·mm", 440),
    (Kind.TORQUE, "54 lbf·in", 6.1012),
    (Kind.EFFICIENCY, "0,98", 0.98),
    (Kind.EFFICIENCY, ",98", 0.98),
    (Kind.EFFICIENCY, "98 %", 0.98),
    (Kind.RATIO, "2,8", 2.8),
    (Kind.RATIO, "5:1", 5),
    (Kind.RATIO, "56/20", 2.8),
    (Kind.FORCE, "5,6 кН", 5600),
    (Kind.VELOCITY, "33 m/min", 0.55),
    (Kind.LENGTH, "0,36 m", 360),
    (Kind.MASS, "5,5 t", 5500),
    (Kind.PRESSURE, "2 bar", 200000),
    (Kind.FLOW, "36 m³/h", 0.01),
    (Kind.POWER, "6,525 kBт", 6.525),
    (Kind.POWER, "6,525\u202fкW", 6.525),
    (Kind.POWER, "\ufeff6\u00a0525\u2009w\u200b", 6.525),
    (Kind.POWER, "6,5×10³ W", 6.5),
    (Kind.POWER, "6,5 х 10^(–3) МВТ", 6.5),
    (Kind.POWER, "6.525E+00", 6.525),
    (Kind.POWER, "6,525Е3 Вт", 6.525),
    (Kind.POWER, "6.5ᴇ3 W", 6.5),
    (Kind.POWER, "10^3 W", 1),
    (Kind.POWER, "500 mW", 0.0005),
    (Kind.POWER, "1½ hp", 1.11855),
    (Kind.POWER, "P₁ = 440·107,14/9549 ≈ 4,937 kW.", 4.937),
    (Kind.POWER, "1'234.5 W", 1.2345),
    (Kind.POWER, "1,234,500 W", 1234.5),
    (Kind.POWER, "６．５ [kW]", 6.5),
    (Kind.POWER, "6,", 6),
    (Kind.SPEED, "750 min^-1", 750),
    (Kind.SPEED, "750 мин–1", 750),
    (Kind.SPEED, "750 oб/мин.", 750),
    (Kind.SPEED, "1 500 1/min", 1500),
    (Kind.SPEED, "750 (1/min)", 750),
    (Kind.SPEED, "750/min", 750),
    (Kind.SPEED, "78,54 c-1", 750),
    (Kind.SPEED, "12,5 об/с", 750),
    (Kind.ANGULAR_SPEED, "78,54 1/s", 78.54),
    (Kind.TORQUE, "440 Hм", 440),
    (Kind.TORQUE, "440 Нm", 440),
    (Kind.TORQUE, "440 n m", 440),
    (Kind.TORQUE, "440 N.m", 440),
    (Kind.TORQUE, "4,4·10⁵ Н∙мм", 440),
    (Kind.RATIO, "2,8 : 1", 2.8),
    (Kind.RATIO, "14⌟5", 2.8),
    (Kind.ANGLE, "8°6′34″", 8.10944),
    (Kind.ANGLE, "−15º", -15),
    (Kind.TEMPERATURE, "104 °F", 40),
    (Kind.TEMPERATURE, "40 °С", 40),
    (Kind.INERTIA, "250 kg·cm²", 0.025),
    (Kind.ALTITUDE, "2,5 km", 2500),
    (Kind.HOURS, "90 min", 1.5),
    (Kind.MINUTES, "0,5 ч", 30),
    (Kind.PERCENT, "40 %", 40),
    (Kind.FRACTION, "2%", 0.02),
    (Kind.COUNT, "20,0", 20),
    (Kind.SPEED, "750 обртаја у минути", 750),
    (Kind.SPEED, "750 оборотов в минуту", 750),
    (Kind.SPEED, "750 revolutions per minute", 750),
    (Kind.SPEED, r"$750 \text{ min}^{-1}$", 750),
    (Kind.SPEED, "n: 750", 750),
    (Kind.POWER, "6,5 киловатта", 6.5),
    (Kind.POWER, "2 konjske snage", 1.471),
    (Kind.POWER, "6.5E⁻³ MW", 6.5),
    (Kind.POWER, "6,5×10-³ MW", 6.5),
    (Kind.POWER, r"6{,}5\cdot10^{3}\,\mathrm{W}", 6.5),
    (Kind.TORQUE, "440 ньютон-метров", 440),
    (Kind.TORQUE, "440 njutnmetara", 440),
    (Kind.TORQUE, "10 foot-pounds", 13.55818),
    (Kind.FORCE, "5 mN", 0.005),
    (Kind.FLOW, "10 литров в секунду", 0.01),
    (Kind.RATIO, "5 to 1", 5),
    (Kind.RATIO, "u1,2 = 2,5", 2.5),
]
REFUSED = [
    (Kind.EFFICIENCY, "0,96÷0,98", "not a number"),
    (Kind.POWER, "P = 5 kW, n = 750", "not a number"),
    (Kind.POWER, "5 milliwatts", "is unknown"),
    (Kind.EFFICIENCY, "98", "Did you mean"),
    (Kind.EFFICIENCY, "120 %", "cannot be over"),
    (Kind.POWER, "440 Nm", "is needed here"),
    (Kind.POWER, "1,2,3", "not a number"),
    (Kind.POWER, "12 34", "not a number"),
    (Kind.POWER, "2+3", "not a number"),
    (Kind.POWER, "2-3 kW", "not a number"),
    (Kind.POWER, "5:1", "not a number"),
    (Kind.POWER, "", "not a number"),
    (Kind.POWER, "nan", "not a number"),
    (Kind.POWER, "inf", "not a number"),
    (Kind.POWER, "1e999", "out of range"),
    (Kind.POWER, "1e-999", "out of range"),
    (Kind.POWER, "6,5 kWh", "is unknown. Use one of"),
    (Kind.POWER, "9" * 10_000, "at most"),
    (Kind.RATIO, "0", "over 0"),
    (Kind.RATIO, "5/0", "not a number"),
    (Kind.RATIO, "5 times", "no unit"),
    (Kind.COUNT, "20,5", "whole number"),
]


def refusal(typed, kind):
    with pytest.raises(UnreadableError) as caught:
        read_quantity(typed, kind)
    return caught.value.text


@pytest.mark.parametrize(("kind", "typed", "expected"), READABLE)
def test_a_quantity_is_read_as_it_was_meant(kind, typed, expected):
    assert read_quantity(typed, kind).value == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("kind", "typed", "reason"), REFUSED, ids=lambda each: str(each)[:20])
def test_a_refusal_says_why(kind, typed, reason):
    assert reason in refusal(typed, kind).template


def test_an_efficiency_in_per_cent_without_the_sign_gets_both_spellings_suggested():
    arguments = dict(refusal("98", Kind.EFFICIENCY).arguments)
    assert arguments["share"] == Amount(0.98, Kind.EFFICIENCY, True)
    assert arguments["percent"] == Amount(98, Kind.PERCENT, True)


def test_a_unit_of_another_kind_is_named_for_what_it_is():
    assert dict(refusal("440 Nm", Kind.POWER).arguments)["found"] == Kind.TORQUE.noun


def test_a_comma_that_may_part_thousands_is_a_decimal_sign_and_raises_a_question():
    reading = read_quantity("1,500", Kind.SPEED)
    assert (reading.value, reading.alternative) == (1.5, 1500)
    assert reading.question is not None


def test_an_ordinary_power_with_three_decimals_raises_no_question():
    reading = read_quantity("6,525", Kind.POWER)
    assert (reading.alternative, reading.question) == (6525, None)


def test_a_ratio_written_as_on_a_nameplate_raises_a_question():
    reading = read_quantity("1:40", Kind.RATIO)
    assert (reading.value, reading.alternative) == (0.025, 40)
    assert reading.question is not None


def test_an_answer_sheet_can_read_a_value_that_is_impossible():
    assert read_quantity("1,2", Kind.EFFICIENCY, check_range=False).value == 1.2


def test_no_spelling_is_shadowed_by_another_unit_of_its_kind():
    for kind, units in UNITS.items():
        for unit in units:
            for spelling in unit.spellings.split():
                assert find_unit(spelling, kind) == unit, spelling


def test_every_kind_reads_the_unit_that_it_is_printed_in():
    for kind in Kind:
        if kind.unit:
            assert read_quantity(f"7 {kind.unit.template}", kind).value == 7


@given(st.floats(min_value=1e-9, max_value=1e9), st.sampled_from(".,"))
def test_a_number_as_a_computer_prints_it_is_read_exactly(value, sign):
    assert read_quantity(repr(value).replace(".", sign), Kind.POWER).value == value


PIECES = [*"0123456789.,  -+/:*^e=()%°'³⁻½\x00\ud800٣", "10", "000", "999", "kW", "min", "Н·м"]


@settings(max_examples=400)
@given(
    st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join),
    st.sampled_from(Kind),
)
def test_any_text_gives_a_possible_value_or_a_refusal(typed, kind):
    try:
        reading = read_quantity(typed, kind)
    except UnreadableError as error:
        assert error.text.template
    else:
        assert math.isfinite(reading.value)
        assert kind.fault(reading.value) is None
