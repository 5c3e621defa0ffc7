import pytest

from tests.drives.calc.solving import drive, solved


def one_stage(kind, **keys):
    return solved(drive({"speed": 1000, "power": 1}, ("E", kind, keys), ("S", "output", {})))


@pytest.mark.parametrize(
    ("kind", "keys", "name", "expected"),
    [
        ("spur", {"driver_teeth": 20, "driven_teeth": 56}, "ratio", 2.8),
        ("chain", {"driver_teeth": 17, "ratio": 3}, "driven_teeth", 51),
        ("worm", {"driver_teeth": 2, "driven_teeth": 41}, "ratio", 20.5),
        ("planetary", {"sun_teeth": 18, "ring_teeth": 72}, "ratio", 5),
        ("v_belt", {"driver_diameter": 100, "driven_diameter": 250}, "ratio", 2.5),
        ("v_belt", {"driver_diameter": 100, "driven_diameter": 250}, "slip", 0),
        ("v_belt", {"driver_diameter": 100, "driven_diameter": 245, "slip": 0.02}, "ratio", 2.5),
        ("friction", {"ratio": 2, "driven_diameter": 194, "slip": "3 %"}, "driver_diameter", 100),
        ("coupling", {}, "ratio", 1),
    ],
)
def test_a_stages_ratio_and_sizes_follow_from_one_another(kind, keys, name, expected):
    assert one_stage(kind, **keys)["values"][f"E.{name}"] == pytest.approx(expected)


def test_teeth_that_are_not_whole_are_pointed_out():
    assert "47.6" in one_stage("spur", ratio=2.8, driver_teeth=17)["messages"][0]


@pytest.mark.parametrize(
    ("kind", "keys", "expected"),
    [
        ("spur", {}, 0.97),
        ("helical", {"enclosed": False}, 0.94),
        ("bevel", {"enclosed": True}, 0.96),
        ("worm", {"driver_teeth": 1}, 0.675),
        ("worm", {"driver_teeth": 4}, 0.875),
        ("chain", {"enclosed": True}, 0.96),
        ("chain", {}, 0.9),
        ("v_belt", {}, 0.955),
        ("friction", {"enclosed": False}, 0.75),
        ("bearings", {}, 0.9925),
        ("bearings", {"bearing": "plain"}, 0.985),
        ("coupling", {}, 0.99),
    ],
)
def test_catalog_efficiency_is_the_middle_of_the_lectures_range(kind, keys, expected):
    values = one_stage(kind, efficiency="catalog", **keys)["values"]
    assert values["E.efficiency"] == pytest.approx(expected)


def test_a_value_outside_the_range_warns_and_is_used():
    result = one_stage("spur", ratio=9, efficiency=0.8)
    assert result["status"] == "solved"
    assert result["values"]["S.power"] == pytest.approx(0.8)
    assert [message.split()[0] for message in result["messages"]] == ["E.ratio", "E.efficiency"]


def test_an_idler_lends_its_teeth_to_both_meshes_and_keeps_the_direction():
    result = solved(
        drive(
            {"speed": 900},
            ("A", "spur", {"driver_teeth": 20, "driven_teeth": 35}),
            ("B", "spur", {"driver": "z2", "driven_teeth": 60}),
            ("S", "output", {}),
        )
    )
    assert result["values"]["B.driver_teeth"] == 35
    assert result["values"]["S.speed"] == pytest.approx(300)
    assert result["directions"] == {"motor": "cw", "A": "ccw", "B": "cw", "S": "cw"}


def test_one_wheel_cannot_have_two_tooth_numbers():
    result = solved(
        drive(
            {"speed": 900},
            ("A", "spur", {"driver_teeth": 20, "driven_teeth": 35, "driven": "x"}),
            ("B", "spur", {"driver": "x", "driver_teeth": 30, "driven_teeth": 60}),
        )
    )
    assert result["status"] == "contradictory"


@pytest.mark.parametrize(
    ("kind", "keys", "direction"),
    [
        ("helical", {}, "ccw"),
        ("spur", {"internal": True}, "cw"),
        ("friction", {}, "ccw"),
        ("chain", {}, "cw"),
        ("flat_belt", {"crossed": True}, "ccw"),
        ("planetary", {}, "cw"),
        ("bevel", {}, None),
        ("worm", {}, None),
    ],
)
def test_direction_is_known_where_the_axes_are_parallel(kind, keys, direction):
    assert one_stage(kind, **keys)["directions"].get("S") == direction


@pytest.mark.parametrize(
    ("kinds", "group", "expected"),
    [
        (["spur", "spur"], {"split": "equal", "ratio": 16}, [4, 4]),
        (["spur", "spur", "spur"], {"split": "equal", "ratio": 64}, [4, 4, 4]),
        (["spur", "spur"], {"split": "developed", "ratio": 13}, [16.9**0.5, 10**0.5]),
        (["spur", "spur"], {"split": "developed", "ratio": 10, "split_factor": 1.6}, [4, 2.5]),
        (["bevel", "helical"], {"split": "bevel", "ratio": 12}, [3, 4]),
        (["helical", "bevel"], {"split": "bevel", "ratio": 12}, [4, 3]),
    ],
)
def test_a_rule_splits_a_groups_ratio(kinds, group, expected):
    stages = [(f"E{place}", kind, {}) for place, kind in enumerate(kinds)]
    groups = [{"id": "R", "elements": [stage[0] for stage in stages], **group}]
    values = solved(drive({}, *stages, groups=groups))["values"]
    assert [values[f"{stage[0]}.ratio"] for stage in stages] == pytest.approx(expected)


def test_a_known_speed_inside_a_group_goes_before_its_rule():
    document = drive(
        {"speed": 1000},
        ("A", "spur", {}),
        ("S1", "output", {"speed": 500}),
        ("B", "spur", {}),
        ("S2", "output", {}),
        groups=[{"id": "R", "elements": ["A", "B"], "ratio": 16, "split": "equal"}],
    )
    values = solved(document)["values"]
    assert (values["A.ratio"], values["B.ratio"]) == pytest.approx((2, 8))


def test_a_belt_whose_id_is_a_wheels_name_is_called_by_its_wheels():
    belts = [(name, "v_belt", {"ratio": 2}) for name in ("K1", "K2")]
    texts = [step["text"] for step in solved(drive({"speed": 1000}, *belts))["steps"]]
    assert "n_K4 = n_K3 / i_K3-K4 = 500.00 / 2 = 250.00 rpm" in texts


def test_like_bearings_take_their_catalog_efficiency_once():
    pairs = [(name, "bearings", {"efficiency": "catalog"}) for name in ("A", "B")]
    texts = [step["text"] for step in solved(drive({}, *pairs))["steps"]]
    assert texts == ["η_A = (0.99 + 0.995) / 2 = 0.9925", "η_B = η_A = 0.9925"]
