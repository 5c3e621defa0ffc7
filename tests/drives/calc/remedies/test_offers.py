import pytest

from drives.calc.design.amending import amended
from drives.calc.remedies import offers_for
from drives.calc.solver import solve_document
from drives.shipped_catalog import shipped_catalog

# The drum turns at 60000 · 1.1 / (π · 315) = 66.69 rpm, so the belt's ratio must be 4.294.
CONVEYOR = {
    "motor": {"speed": 1432},
    "elements": [
        {"id": "K", "type": "v_belt", "efficiency": 0.96},
        {"id": "Z", "type": "helical", "ratio": 5, "efficiency": 0.97},
        {
            "id": "S",
            "type": "output",
            "machine": "conveyor",
            "force": 3200,
            "velocity": 1.1,
            "diameter": 315,
        },
    ],
}
PAIR = {
    "motor": {"speed": 1500},
    "elements": [
        {"id": "Z", "type": "spur", "ratio": 4, "efficiency": 0.98},
        {"id": "S", "type": "output", "power": 4.9},
    ],
}


def offers(document):
    catalog = shipped_catalog()
    return offers_for(document, catalog, solve_document(document, catalog))


@pytest.mark.parametrize(
    ("task", "typed", "meant"),
    [
        (CONVEYOR, {"motor.power": 5.5}, {"motor.power": None, "motor.rated_power": 5.5}),
        (
            CONVEYOR,
            {"motor.power": "5500 W"},
            {"motor.power": None, "motor.rated_power": "5500 W"},
        ),
        (CONVEYOR, {"K.ratio": 4.2}, {"S.allowed_deviation": 0.04}),
        (CONVEYOR, {"K.ratio": 4.5}, {"S.allowed_deviation": 0.05}),
        (CONVEYOR, {"K.ratio": 3}, {"K.ratio": None}),
        (CONVEYOR, {"S.torque": 504, "S.force": 3.2}, {"S.force": "3.2 kN"}),
        (PAIR, {"S.speed": 39.27}, {"S.speed": "39.27 rad/s"}),
        (PAIR, {"S.speed": 375, "Z.ratio": 0.25}, {"Z.ratio": 4}),
        (PAIR, {"Z.driver_teeth": 20, "Z.driven_teeth": 70}, {"Z.ratio": None}),
        (PAIR, {"motor.power": 4.7}, {"motor.power": None}),
        (PAIR, {"motor.torque": 50}, {"motor.torque": None}),
    ],
)
def test_the_first_remedy_of_a_conflict_is_what_was_meant(task, typed, meant):
    document = amended(task, typed)
    [offer] = offers(document)
    assert (offer.topic, offer.remedies[0].changes) == ("conflict", meant)
    for remedy in offer.remedies:
        assert solve_document(remedy.applied_to(document), shipped_catalog()).status == "solved"


def test_two_conflicts_are_mended_one_after_the_other():
    document = amended(CONVEYOR, {"motor.power": 5.5, "K.ratio": 4.2})
    for _click in range(2):
        document = offers(document)[0].remedies[0].applied_to(document)
    assert document["motor"] == {"speed": 1432, "rated_power": 5.5}
    assert solve_document(document, shipped_catalog()).status == "solved"


def test_an_efficiency_over_one_offers_to_drop_a_power():
    [offer] = offers(amended(PAIR, {"Z.efficiency": None, "motor.power": 4.7}))
    assert {"motor.power": None} in [each.changes for each in offer.remedies]


@pytest.mark.parametrize(
    ("task", "name", "typed", "value"),
    [
        (CONVEYOR, "S.force", 3.2, 3200),
        (CONVEYOR, "S.force", 3.125, 3125),
        (CONVEYOR, "S.diameter", "0,315", 315),
        (CONVEYOR, "S.velocity", 66, 1.1),
        (PAIR, "S.power", 4900, 4.9),
    ],
)
def test_a_value_in_the_wrong_unit_is_questioned_until_it_is_answered(task, name, typed, value):
    document = amended(task, {name: typed})
    [offer] = offers(document)
    meant, *_others, as_typed = (each.applied_to(document) for each in offer.remedies)
    solution = solve_document(meant, shipped_catalog())
    assert solution.values[name] == pytest.approx(value)
    assert not solution.scheme.doubts
    assert offers(meant) == offers(as_typed) == []


def test_a_module_is_not_read_in_metres_to_mend_a_conflict():
    layout = {"Z.ratio": None, "Z.target_ratio": 4, "Z.module": 2, "Z.centre_distance": 100}
    [offer] = offers(amended(PAIR, layout | {"Z.speed": 360}))
    assert all(each.changes.get("Z.module") is None for each in offer.remedies)


def test_an_everyday_task_gets_no_offer():
    assert offers(CONVEYOR) == offers(PAIR) == []
