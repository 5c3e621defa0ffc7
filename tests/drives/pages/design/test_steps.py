import html
import re

import pytest
from django.contrib.sessions.models import Session
from django.utils.html import strip_tags

from catalogs import models as catalog
from drives import gallery, service
from drives.models import Scheme

pytestmark = pytest.mark.django_db

CONVEYOR = {
    "first-kind": "belt",
    "first-force": "4 kN",
    "first-velocity": "0,8",
    "first-diameter": "350",
    "layout": "v_belt-helical",
}


class Walk:
    """Goes through the steps by plain form posts, as a browser without scripts does."""

    def __init__(self, client, start="/design/", **fields):
        self.client = client
        self.open(client.get(start, follow=True))
        if fields:
            self.post(**fields)

    def open(self, response):
        self.response = response
        self.url = f"{response.request['PATH_INFO']}?{response.request['QUERY_STRING']}"
        self.text = " ".join(html.unescape(strip_tags(response.text)).split())
        return self

    def post(self, go="next", **fields):
        form = self.response.context.get("form") if "/design/?" not in self.url else None
        shown = {field.html_name: field.value() or "" for field in form or ()}
        return self.open(self.client.post(self.url, {**shown, **fields, "go": go}, follow=True))

    def to(self, name):
        link = re.search(rf'<a href="([^"]+)">{name}</a>', self.response.text.split('"stepper"')[1])
        return self.open(self.client.get(link[1]))

    def save(self):
        self.to("Result").post()
        scheme = Scheme.objects.get()
        return service.solve_document(scheme.document, service.catalog_of(scheme.catalog_id))


def test_nothing_is_stored_until_the_design_is_saved_as_a_scheme(client):
    walk = Walk(client, **CONVEYOR).post().post().post().post()
    assert "Shaft table" in walk.text
    assert not Scheme.objects.exists()
    assert not Session.objects.exists()
    assert walk.post().url.startswith(Scheme.objects.get().get_absolute_url())
    assert Scheme.objects.get().title == "Belt conveyor, 4A112MB6"


@pytest.mark.parametrize(
    ("kind", "fields", "power"),
    [
        ("belt", {"torque": "950", "velocity": "0,8", "diameter": "350"}, 4.3429),
        ("chain", {"force": "2000", "velocity": "5", "teeth": "13", "pitch": "110"}, 10),
        (
            "sloping",
            {"mass": "1 t", "friction": "0,2", "angle": "30", "velocity": "1", "diameter": "200"},
            6.6041,
        ),
        (
            "hoist",
            {"mass": "900", "counterweight": "400", "velocity": "1", "diameter": "200"},
            4.905,
        ),
        ("travel", {"mass": "5 t", "friction": "0,02", "velocity": "1", "diameter": "200"}, 0.981),
        ("fan", {"flow": "4", "pressure": "500", "speed": "300"}, 2),
        ("pump", {"flow": "36 m³/h", "pressure": "2 bar", "speed": "300", "force": "junk"}, 2),
        ("shaft", {"torque": "300", "speed": "10 rad/s"}, 3),
    ],
)
def test_every_kind_of_machine_ends_in_a_solved_scheme(client, kind, fields, power):
    typed = {f"first-{name}": text for name, text in {"kind": kind, **fields}.items()}
    solution = Walk(client, layout="v_belt-helical", **typed).save()
    assert solution.status == "solved"
    assert solution.values["S.power"] == pytest.approx(power, rel=1e-4)


def test_a_stepped_load_lowers_the_required_power(client):
    steps = {"torque_share_0": "1", "time_0": "15", "torque_share_2": "0,5", "time_2": "48"}
    values = Walk(client, **CONVEYOR, **{f"first-{k}": v for k, v in steps.items()}).save().values
    equivalent = values["motor.required_power"] * values["drive.efficiency"]
    assert equivalent == pytest.approx(3.2 * (27 / 63) ** 0.5)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"first-diameter": ""}, "This machine needs this value"),
        ({"first-torque": "700"}, "Give one of the two"),
        ({"first-velocity": "0"}, "It must be over 0"),
        ({"first-time_1": "5"}, "needs both its share and its time"),
        ({"second-kind": "fan", "second-fork": "1"}, "This machine needs this value"),
    ],
)
def test_a_fault_is_shown_and_nothing_typed_is_lost(client, fields, message):
    walk = Walk(client, **CONVEYOR | fields)
    assert walk.response.status_code == 422
    assert message in walk.text
    assert re.search(r'value="4"[^>]*><select.*?"kN" selected', walk.response.text)


def test_a_number_that_reads_in_two_ways_is_asked_about(client):
    assert "1500" in Walk(client, **CONVEYOR | {"first-force": "1,500"}).text


def test_going_back_to_the_machine_keeps_it_and_the_later_settings(client):
    walk = Walk(client, **CONVEYOR).post(**{"efficiency-1": "0,9"}).to("Motor")
    walk.post("stay", catalog="AIR", power_basis="rated").to("Machine")
    assert re.search(r'value="4"[^>]*><select.*?"kN" selected', walk.response.text)
    solution = walk.post(**CONVEYOR | {"first-force": "3500"}).save()
    assert solution.values["K.efficiency"] == 0.9
    assert solution.choices["motor"].startswith("АИР")
    assert solution.values["motor.power"] == 4


def test_the_student_may_take_any_motor_method_and_split(client):
    walk = Walk(client, **CONVEYOR).to("Motor").post(candidate="750")
    values = walk.post("stay", method="standard", split="4x4").save().values
    assert (values["motor.speed"], values["K.ratio"], values["Z.ratio"]) == (720, 4, 4)
    assert values["S.actual_speed"] == 45


def test_a_rule_splits_a_two_stage_reducer(client):
    walk = Walk(client, **CONVEYOR | {"layout": "helical-spur"}).to("Ratio split")
    values = walk.post("stay", **{"rule-1": "developed", "rule-2": "1,25"}).save().values
    assert values["Z12.ratio"] == pytest.approx((1.25 * values["R.ratio"]) ** 0.5)


def test_a_motor_of_ones_own_is_typed_in(client):
    walk = Walk(client, **CONVEYOR).to("Motor").post("stay", catalog="", rated_power="4")
    assert "A motor of your own needs this value" in walk.text
    solution = walk.post("stay", speed="725", designation="<b>Mine</b>").save()
    assert (solution.choices["motor"], solution.values["motor.speed"]) == ("<b>Mine</b>", 725)


def test_a_teachers_imported_motors_can_be_chosen(client, catalogs):
    series = catalog.Series.objects.create(key="ours", kind="motor", name="Ours")
    catalog.Motor.objects.create(
        series=series, designation="X1", power=5, synchronous_speed=900, rated_speed=870
    )
    walk = Walk(client, **CONVEYOR).to("Motor").post("stay", catalog="ours")
    assert walk.save().choices == {"motor": "X1"}


def test_a_layout_of_ones_own_may_have_a_second_machine(client):
    own = {"layout": "own", "stage_1": "flat_belt", "stage_3": "spur", "stage_4": "chain"}
    second = {"kind": "fan", "flow": "2", "pressure": "400", "speed": "200", "fork": "1"}
    typed = {f"second-{name}": text for name, text in (second | {"stage": "v_belt"}).items()}
    solution = Walk(client, **CONVEYOR | own | typed).save()
    assert solution.status == "solved"
    assert solution.values["S2.total_ratio"] == pytest.approx(solution.values["motor.speed"] / 200)


def test_when_nothing_fits_each_step_says_why_and_nothing_can_be_saved(client):
    walk = Walk(client, **CONVEYOR | {"first-velocity": "0,01"}).to("Speeds")
    assert "No synchronous speed suits" in walk.text
    for name in ("Motor", "Ratio split", "Result"):
        assert "Add a stage" in walk.to(name).text
    walk.post()
    assert not Scheme.objects.exists()


def test_a_layout_that_does_not_fit_offers_those_that_do(client):
    # The drum turns at 5.46 rpm: even 750 rpm needs a ratio of 137, and gears alone stop at 125.
    walk = Walk(client, **CONVEYOR | {"first-velocity": "0,1"}).to("Motor")
    offered = {
        name: url
        for url, name in re.findall(
            r'<li><a href="(/design/power/[^"]+)">([^<]+)', walk.response.text
        )
    }
    assert list(offered) == ["Bought reducer and chain", "V-belt and worm reducer"]
    assert Walk(client, offered["V-belt and worm reducer"]).save().status == "solved"


def test_the_result_downloads_without_being_saved(client):
    url = Walk(client, **CONVEYOR).to("Result").response.context["document_url"]
    assert "4A112MB6" in client.get(url, {"to": "html"}).text
    assert client.get(url[:-3] + "/", {"to": "html"}).status_code == 404
    assert not Scheme.objects.exists()


def test_any_scheme_of_ones_own_can_be_designed_further(client):
    Walk(client, **CONVEYOR).save()
    scheme = Scheme.objects.get()
    assert f"/design/from/{scheme.pk}/" in client.get("/design/").text
    assert "4A132S8" in Walk(client, f"/design/from/{scheme.pk}/").to("Motor").text


def test_an_exercise_with_a_given_motor_speed_gets_a_catalog_motor(client):
    # It needs 6.525 kW at 750 rpm, and 4A160S8 (7.5 kW, 730 rpm) runs 2.67 % slow.
    solution = Walk(client, "/design/from/belt-and-reducer/").save()
    assert solution.choices == {"motor": "4A160S8"}
    assert solution.values["S1.speed_deviation"] == pytest.approx(-2.667, abs=0.01)


def test_every_example_opens_as_a_task_with_a_motor_or_a_reason(client):
    for example in gallery.EXAMPLES:
        walk = Walk(client, f"/design/from/{example.slug}/").to("Motor")
        assert "We recommend" in walk.text or "notice-bad" in walk.response.text


def test_a_damaged_address_leads_back_to_the_start(client):
    assert "holds no design" in Walk(client, Walk(client, **CONVEYOR).url[:-3]).text


@pytest.mark.parametrize(("meant", "force"), [("3,2 kN", 3200), ("3,2 N", 3.2)])
def test_a_force_that_is_out_by_a_thousand_is_asked_about_once(client, meant, force):
    typed = CONVEYOR | {"first-force": "3,2"}
    walk = Walk(client, **typed)
    assert "Force: 3.2 N is unusually small. Did you mean 3.2 kN?" in walk.text
    solution = walk.post(**typed, meant=f"first-force:{meant}").save()
    assert solution.values["S.force"] == force
    assert "unusually" not in walk.text


def test_the_unit_of_a_figure_is_chosen_in_its_box(client):
    walk = Walk(client, **CONVEYOR | {"first-diameter": "0,35", "first-diameter-unit": "m"})
    assert '<option value="m" selected>' in walk.to("Machine").response.text
    assert walk.save().values["S.diameter"] == 350


def test_a_larger_motor_than_is_needed_can_be_chosen_and_given_up(client):
    """The conveyor needs 4 · 0.8 / 0.9 = 3.5 kW, so the smallest motor has 4 kW."""
    walk = Walk(client, **CONVEYOR).to("Motor")
    assert "The smallest that suffices 5.5 kW 7.5 kW 11 kW" in walk.text
    walk.post("stay", candidate="1500", least_power="7.5")
    assert "4A100L4 has the power; a larger motor is taken" in walk.text
    assert "reserve" not in walk.post("stay", candidate="1500", least_power="0").text
    solution = walk.post(candidate="1500", least_power="5.5").save()
    assert (solution.choices["motor"], solution.values["motor.rated_power"]) == ("4A112M4", 5.5)


@pytest.mark.parametrize("step", ["Ratio split", "Result"])
def test_ones_own_calculation_is_checked_straight_from_the_design(client, step):
    walk = Walk(client, **CONVEYOR).to(step).post("check")
    scheme = Scheme.objects.get()
    assert scheme.solution_hidden
    assert walk.url.startswith(f"/check/{scheme.pk}/")


def test_the_last_step_goes_on_to_the_sizes_of_the_stages_that_are_ticked(client):
    walk = Walk(client, **CONVEYOR).to("Result")
    assert "main parameters" not in walk.text
    walk.post("stay", **dict.fromkeys(walk.response.context["form"].fields, "on"))
    assert all(each in walk.text for each in ("drawn to scale", "in the mesh", "Diameter taken"))
    report = client.get(walk.response.context["document_url"], {"to": "pdf", "style": "gost"})
    assert report.status_code == 200
    walk.post()
    scheme = Scheme.objects.get()
    saved = service.solve_document(scheme.document, service.catalog_of(scheme.catalog_id))
    assert (saved.status, len(saved.plan.model.opened)) == ("solved", 2)
