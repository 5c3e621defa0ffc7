import random
from xml.etree import ElementTree

import pytest

from drives.render.charts import power_flow, shaft_chart
from drives.render.voice import Voice
from tests.drives.render.diagram.random_trees import random_scheme
from tests.drives.render.diagram.reading_back import (
    SVG,
    holds,
    neighbours,
    shapes_of,
    strokes,
    view_box,
)
from tests.drives.render.diagram.sample_drives import belt_and_gearbox, element, scheme, solved


def chart(draw, document, language="en"):
    solution = solved(document)
    return draw(solution.layout, Voice(language), solution.values)


def texts(svg, owner):
    return [each.text for each in shapes_of(svg) if each.kind == "text" and each.owner == owner]


def thickness(svg, owner, look):
    """Of the owner's last stream of that look, where it begins."""
    item = ElementTree.fromstring(svg).find(f".//{SVG}g[@data-element='{owner}']")
    (points,) = strokes(item.findall(f"{SVG}path[@class='dg-{look}']")[-1].get("d"))
    top = [x for x, y in points if y == points[0][1]]
    return max(top) - min(top)


def test_the_power_flow_labels_the_motor_each_loss_and_each_output():
    svg = chart(power_flow, belt_and_gearbox())
    assert texts(svg, "motor") == ["Motor", "6.525 kW"]
    assert texts(svg, "K")[:2] == ["Flat belt drive K", "loss 0.2610 kW (4 %)"]  # 6.525 − 6.264
    assert texts(svg, "Z12")[1] == "loss 0.1253 kW (2 %)"  # 6.264 − 6.139
    assert texts(svg, "S1") == ["Output S1", "4.937 kW"]
    assert texts(svg, "S2") == ["Output S2", "1.178 kW"]


def test_streams_are_as_thick_as_their_power():
    svg = chart(power_flow, belt_and_gearbox())
    per_kilowatt = thickness(svg, "motor", "band") / 6.525
    for owner, look, power in (("S1", "band", 4.937), ("S2", "band", 1.178), ("K", "lost", 0.261)):
        assert thickness(svg, owner, look) == pytest.approx(power * per_kilowatt, abs=0.15)


def test_what_is_not_known_yet_is_marked_as_such():
    document = belt_and_gearbox()
    del document["elements"][0]["efficiency"]
    flow, bars = chart(power_flow, document), chart(shaft_chart, document)
    assert (texts(flow, "motor")[1], texts(flow, "K")[1]) == ("?", "loss ?")
    assert texts(flow, "S1")[1] == "4.937 kW"
    assert texts(bars, 1) == ["I", "750", "?"]


def test_power_that_a_machine_does_not_need_is_a_reserve_and_not_a_loss():
    document = scheme(
        element("K", "v_belt", ratio=2, efficiency=0.9),
        element("S", "output", power=1.5),
        motor={"rated_power": 2, "speed": 1000},
        conventions={"power_basis": "rated"},
    )
    assert "reserve 0.3 kW (16.7 %)" in texts(chart(power_flow, document), "S")  # 2 · 0.9 − 1.5


@pytest.mark.parametrize("draw", [power_flow, shaft_chart])
def test_there_is_no_chart_of_nothing(draw):
    assert chart(draw, scheme(element("A", "spur", ratio=2))) is None


def test_bars_are_as_long_as_speed_and_torque():
    svg = chart(shaft_chart, belt_and_gearbox(), "sr")
    lengths = {(each.kind, each.owner): each.width for each in shapes_of(svg)}
    assert lengths["speed", 1] / lengths["speed", 2] == pytest.approx(2.8, rel=0.01)
    assert lengths["torque", 3] / lengths["torque", 2] == pytest.approx(2.5 * 0.98, rel=0.01)
    assert texts(svg, 2)[:2] == ["II", "267,86"]


@pytest.mark.parametrize("seed", range(12))
def test_no_captions_collide_in_random_trees_however_little_is_given(seed):
    chance = random.Random(seed)
    document = random_scheme(seed, 14)
    document["motor"] = {"speed": 1450} | ({"power": 30} if seed % 3 == 0 else {})
    for each in document["elements"]:
        if each["type"] != "output" and chance.random() < 0.9:
            each["efficiency"] = chance.choice((0.7, 0.96, 1))
        elif each["type"] == "output":
            each["power"] = chance.choice((0.01, 1, 5))
    for draw in (power_flow, shaft_chart):
        svg = chart(draw, document, "ru")
        shapes = shapes_of(svg)
        assert list(neighbours([each for each in shapes if each.kind == "text"])) == []
        assert [each for each in shapes if not holds(view_box(svg), each.box)] == []
