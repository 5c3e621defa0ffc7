import pytest
from django.urls import reverse
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from drives.models import Scheme
from drives.pages.calculators.contents import CALCULATORS

pytestmark = pytest.mark.django_db


def calculate(client, slug, query=None, **headers):
    return client.get(reverse("calculators:page", args=[slug]), query, **headers)


@pytest.mark.parametrize(
    ("slug", "query", "name", "expected"),
    [
        ("machine", {}, "motor.power", 500 * 9.81 * 0.8 / 960),
        ("machine", {"S.machine": "pump"}, "R.torque", 9550 * 3 / 120),
        (
            "machine",
            {"S.machine": "conveyor", "S.angle": "30", "S.friction": "0"},
            "S.force",
            2452.5,
        ),
        ("duty", {"motor.duty.type": "S4"}, "motor.cyclic_duration", 350 / 9.5),
        ("motor", {}, "motor.permitted_power", 7.5 * 0.9),
        ("motor", {"motor.altitude": "4500", "motor.site_factor": "0,6"}, "motor.rated_power", 11),
        ("inertia", {}, "motor.reduced_inertia", 0.004 + 6 / 400 + 91.2 * 800 / 1600**2),
        ("service-factor", {"class": "machine", "R.application": "press"}, "R.design_torque", 640),
        ("service-factor", {"form": "seven"}, "R.service_factor", 1.375),
        ("selection", {"S.torque": "0,16 kN·m"}, "R.nominal_torque", 233),
        ("checks", {}, "R.output_radial_force", 3125 * 1.25),
        ("stages", {"S.speed": "11.6"}, "Z56.ratio", 5),
        ("stages", {"S.speed": "300"}, "Z12.ratio", 5),
        ("teeth", {}, "Z.ratio", 95 / 27),
        ("teeth", {"start": "pinion"}, "Z.driven_teeth", 67),
        ("nominal-torque", {"G.service_factor": "1,5"}, "G.nominal_torque", 2000),
        ("efficiency", {"pairs": "3", "G.losses": "apart"}, "G.efficiency", 0.98505**3),
        ("shaft-loads", {"known": "G.nominal_torque"}, "Z12.torque", 1000 / 3.55 / 0.98),
    ],
)
def test_each_calculator_solves_what_its_boxes_hold(client, slug, query, name, expected):
    solution = calculate(client, slug, query).context["solution"]
    assert solution.status == "solved"
    assert solution.values[name] == pytest.approx(expected)


def test_the_index_leads_to_every_calculator(client):
    text = client.get(reverse("calculators:index")).text
    assert all(reverse("calculators:page", args=[slug]) in text for slug in CALCULATORS)


def test_the_duty_page_draws_all_ten_types_and_the_chosen_one(client):
    assert calculate(client, "duty").text.count('<svg class="duty"') == 11


def test_a_look_up_marks_its_cell(client):
    response = calculate(client, "motor", {"motor.altitude": "2200", "motor.ambient": "47"})
    assert '<td class="is-chosen"><strong>0.83</strong></td>' in " ".join(
        response.text.split()
    ).replace("> <", "><")


def test_unreadable_text_is_kept_and_faulted_only_while_its_box_is_in_sight(client):
    typed = {"S.mass": "<b>heavy"}
    response = calculate(client, "machine", typed)
    assert [field.name for field in response.context["form"].unreadable] == ["S.mass"]
    assert 'value="&lt;b&gt;heavy"' in response.text
    assert "<b>heavy" not in response.text
    assert (
        calculate(client, "machine", {**typed, "S.machine": "fan"}).context["solution"].status
        == "solved"
    )


@pytest.mark.parametrize(
    ("slug", "query", "limit"),
    [
        ("motor", {"motor.altitude": "4500"}, "4000 m"),
        ("motor", {"motor.ambient": "70"}, "60 °C"),
        ("motor", {"motor.duty.percent": "140", "motor.duty.type": "S3"}, "100 %"),
        ("service-factor", {"R.hours_per_day": "30"}, "24 h"),
    ],
)
def test_a_value_past_a_table_is_faulted_at_its_own_box(client, slug, query, limit):
    folds = calculate(client, slug, query).context["folds"]
    faults = {each.field.name: each.fault for each in folds[0].controls if each.fault}
    assert list(faults) == [next(iter(query))]
    assert limit in faults[next(iter(query))]


def test_looking_stores_nothing_and_opening_stores_the_scheme(client):
    address = calculate(client, "teeth", {"Z.module": "2,5", "Z.helix_angle": ""}).context[
        "open_url"
    ]
    assert not Scheme.objects.exists()
    response = client.post(address)
    scheme = Scheme.objects.get()
    assert response.url == scheme.get_absolute_url()
    assert scheme.document["elements"] == [
        {"id": "Z", "type": "spur", "target_ratio": 3.55, "centre_distance": 125, "module": 2.5}
    ]


def test_a_full_account_is_sent_back_with_what_it_typed(client, settings):
    settings.MAX_SCHEMES_PER_OWNER = 0
    response = client.post(calculate(client, "teeth", {"Z.module": "3"}).context["open_url"])
    assert "Z.module=3" in response.url


@pytest.mark.parametrize("slug", CALCULATORS)
def test_each_calculator_opens_in_the_builder_and_prints_as_a_document(client, slug):
    context = calculate(client, slug).context
    assert client.post(context["open_url"], follow=True).status_code == 200
    document = client.get(context["document_url"], {"to": "html"})
    assert all(
        step.section.title.template.split("'")[-1] in document.text
        for step in context["solution"].steps
    )


@pytest.mark.parametrize("place", [("gears", "AA"), ("teeth", "_w"), ("teeth", "Wi5tb2R1bGU9eA")])
def test_a_damaged_document_address_is_not_found(client, place):
    assert client.get(reverse("calculators:document", args=place), {"to": "pdf"}).status_code == 404


@st.composite
def queries(draw):
    calculator = draw(st.sampled_from(list(CALCULATORS.values())))
    texts = st.sampled_from(["", "", "", "0", "1", "0,5", "3", "90", "1e9", "0.000001"])
    optional = {
        box.name: st.sampled_from(list(box.key.options)) if box.key.options else texts
        for box in calculator.boxes
        if box.key.form != "text"
    }
    return calculator.slug, draw(st.fixed_dictionaries({}, optional=optional))


@settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(queries())
def test_empty_and_extreme_boxes_never_break_a_page(client, query):
    response = calculate(client, *query, HTTP_HX_REQUEST="true")
    assert response.status_code == 200
    assert "wanted:" not in response.text  # the page asked for an id that its scheme lacks


def test_the_answer_by_the_boxes_counts_the_checks_that_were_not_made(client):
    glance = calculate(client, "checks").text.split('id="glance"')[1].split("</form>")[0]
    assert ">passed: 2<" in glance
    assert ">not checked: 3<" in glance


def test_a_calculator_leaves_out_lines_that_its_question_does_not_need(client):
    steps = {step.id for step in calculate(client, "selection").context["solution"].steps}
    assert {"R.design_torque", "R.designation", "motor.power"} <= steps
    assert "motor.torque" not in steps


def test_a_mass_in_tonnes_is_questioned_and_can_be_given_by_the_list_of_units(client):
    asked = calculate(client, "machine", {"S.mass": "2"}).text
    assert "Did you mean 2 t?" in asked
    assert "S.mass=2+t&amp;" in asked
    answer = calculate(client, "machine", {"S.mass": "2", "S.mass-unit": "t"})
    assert answer.context["solution"].values["S.force"] == pytest.approx(2000 * 9.81)
    assert "Did you mean" not in answer.text
