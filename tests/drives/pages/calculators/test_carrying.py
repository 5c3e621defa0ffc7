import html
import re
from urllib.parse import urlencode

import pytest

pytestmark = pytest.mark.django_db


def walk(client, slug, **typed):
    """Follow "Next step" to the end, typing into the calculators named. Gives each one's values."""
    found, url = {}, f"/reducers/{slug}/?"
    while url:
        slug = url.split("/")[2]
        page = client.get(f"{url}&{urlencode(typed.get(slug.replace('-', '_'), {}))}")
        assert page.context["solution"].status == "solved", slug
        assert "Did you mean" not in page.text, slug
        found[slug] = page.context["solution"].values
        link = re.search(r'href="([^"]+)">Next step', page.text)
        url = link and html.unescape(link[1])
    return found


def test_a_machines_figures_reach_every_later_step(client):
    machine = {"S.machine": "shaft", "S.torque": "191", "S.speed": "47", "motor.speed": "1400"}
    found = walk(client, "machine", machine=machine, duty={"motor.duty.type": "S1"})
    assert found["motor"]["motor.required_power"] == pytest.approx(0.94 / 0.96, rel=1e-4)
    assert found["inertia"]["motor.speed"] == found["motor"]["motor.speed"]
    assert found["inertia"]["R.speed"] == 47
    assert "S.mass" not in found["inertia"]
    assert found["service-factor"]["R.load_class"] == found["inertia"]["R.load_class"]
    factor = found["service-factor"]["R.service_factor"]
    assert found["selection"]["R.design_torque"] == pytest.approx(191 * factor)
    assert found["checks"]["S.torque"] == 191
    assert found["checks"]["R.efficiency"] == pytest.approx(found["selection"]["R.efficiency"])
    assert found["checks"]["R.efficiency"] < 0.9  # a worm's, and not the first step's guess


def test_the_shafts_are_loaded_with_the_ratio_of_the_whole_teeth(client):
    found = walk(
        client,
        "stages",
        stages={"motor.speed": "1000", "S.speed": "250"},
        teeth={"start": "pinion", "Z.driver_teeth": "19"},
        nominal_torque={"Z12.torque": "300"},
    )
    loads = found["shaft-loads"]
    assert found["teeth"]["Z.target_ratio"] == 4
    assert loads["Z12.ratio"] == pytest.approx(found["teeth"]["Z.driven_teeth"] / 19, rel=1e-4)
    assert (loads["motor.speed"], loads["S.torque"]) == (1000, 300)
    assert "Z34.ratio" not in loads
