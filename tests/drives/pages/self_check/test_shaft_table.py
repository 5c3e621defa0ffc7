import json

import lxml.html
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from playwright.sync_api import expect

from drives.models import Scheme
from tests.drives.answer_sheet.conveyor import ANSWERS, CONVEYOR, SPEEDS, TORQUES, table
from tests.drives.calc.marking.tasks import solution_of
from tests.drives.calc.solving import changed

pytestmark = pytest.mark.django_db

PROJECT = reverse("self_check:project")
TASK = {
    "first-force": "3200",
    "first-velocity": "1,1",
    "first-diameter": "315",
    "motor-rated_power": "5,5",
    "motor-speed": "1432",
    "v_belt-1-efficiency": "0,96",
    "helical-1-efficiency": "0,97",
    "helical-1-ratio": "5",
    "coupling-1-efficiency": "0,98",
    "bearings": "0,99",
}
USUAL = {"first-kind": "belt", "layout": "v_belt-helical"}
# 3.778 / 0.97 · 0.99 = 3.856, and the rest follows from that.
DIVIDED = (SPEEDS, ("3,975", "3,778", "3,856", "3,741"), ("26,5", "108,2", "552,2", "535,7"))


def sheet_of(client, document):
    file = SimpleUploadedFile("drive.json", json.dumps(document).encode())
    client.post(reverse("builder:upload"), {"file": file, "hide_solution": "1"})
    return reverse("self_check:sheet", args=[Scheme.objects.get().pk])


def parsed(response):
    return lxml.html.fromstring(response.text)


def cells(response, verdict="box"):
    """The typed text of the table's cells, or of those with this verdict."""
    wanted = f"contains(@class, 'grid-cell') and contains(@class, '-{verdict}')"
    return {box.name: box.value for box in parsed(response).xpath(f"//td[{wanted}]/input")}


def test_a_course_project_gets_the_table_under_a_few_lines_and_a_box_for_everything(client):
    response = client.get(sheet_of(client, CONVEYOR))
    assert len(cells(response)) == 16
    lines = parsed(response).xpath("//div[contains(@class, 'is-final')]//input/@name")
    assert lines == [
        *("S.power", "S.speed", "drive.efficiency", "motor.required_power"),
        *("drive.ratio", "K.ratio"),
    ]
    solution = solution_of(CONVEYOR)
    boxes = parsed(response).xpath("//input[@type='text']/@name")
    assert len(boxes) == len(set(boxes))
    lacking = {solution.quantity(name) for name in solution.values}
    lacking -= {None, *map(solution.quantity, boxes)}
    assert {each.id for each in lacking} <= {
        *("B1.ratio", "B2.ratio", "B3.ratio", "S.ratio", "S.efficiency", "motor.rated_power_check")
    }


def test_any_id_that_the_marking_accepts_is_marked_and_stays_in_sight(client):
    page = parsed(client.post(sheet_of(client, CONVEYOR), {"Z.torque_in": "108,2"}, follow=True))
    assert page.xpath("//fieldset/div[contains(@class, 'is-correct')]//input/@name") == [
        "Z.torque_in"
    ]


def test_a_pasted_table_is_marked_and_the_next_one_replaces_it(client):
    url = sheet_of(client, CONVEYOR)
    response = client.post(url, {"table-text": table(columns=DIVIDED)}, follow=True)
    assert cells(response, "wrong") == {"B2.power": "3,856"}
    assert set(cells(response, "carried")) == {"B3.power", "B2.torque", "B3.torque"}
    assert "Efficiency applied the wrong way" in response.text
    torques = table(headings=("Вал", "T, Н·м"), columns=[TORQUES]).encode("cp1251")
    posted = {"table-file": SimpleUploadedFile("t.txt", torques), "K.speed": "333"}
    response = client.post(url, posted, follow=True)
    typed = {name: text for name, text in cells(response).items() if text}
    assert typed == {"K.speed": "333"} | {k: v for k, v in ANSWERS.items() if "torque" in k}


def test_a_table_that_cannot_be_read_loses_nothing(client):
    posted = {"table-text": "just <b>words", "K.speed": "333,5"}
    response = client.post(sheet_of(client, CONVEYOR), posted, follow=True)
    assert "No table of shafts was found" in response.text
    assert parsed(response).xpath("//textarea")[0].value.strip() == "just <b>words"
    assert cells(response, "correct") == {"K.speed": "333,5"}


def test_how_a_table_was_read_can_be_corrected(client):
    url = sheet_of(client, CONVEYOR)
    response = client.post(url, {"table-text": table(("1", "2", None, "3"))}, follow=True)
    assert "“3” is shaft IV" in response.text
    form = dict(parsed(response).xpath("//form[@id='check']")[0].form_values())
    response = client.post(url, form | {"table": "rematch", "table-place-2": "K"}, follow=True)
    assert "only once" in response.text
    response = client.post(url, form | {"table": "rematch", "table-place-2": "Z"}, follow=True)
    assert (cells(response)["B2.power"], cells(response)["B3.power"]) == ("3,52", "")


def test_the_tables_hint_button_is_about_the_chosen_cell(client):
    posted = {"hint": "", "hint-cell": "B1.torque"}
    page = parsed(client.post(sheet_of(client, CONVEYOR), posted, follow=True))
    [card] = page.find_class("grid-card")
    assert "Shaft II: torque" in card.text_content()
    assert "The idea" in card.text_content()


def test_an_exercise_has_the_table_only_on_request(client):
    url = reverse("self_check:sheet", args=["belt-and-reducer"])
    assert not cells(client.get(url))
    response = client.post(url, {"view": "table", "K.speed": "267,9"}, follow=True)
    assert cells(response)["K.speed"] == "267,9"


def test_own_ratios_that_miss_the_speed_are_marked(client):
    # 1432 / 4.25 / 5 = 67.39 rpm, which is 1 % over the drum's 66.69.
    url = sheet_of(client, changed(CONVEYOR, {"K.ratio": 4.25}))
    assert cells(client.post(url, {"Z.speed": "67,39"}, follow=True), "correct")


def test_a_task_that_leaves_the_motor_open_takes_it_from_the_sheet(client):
    url = sheet_of(client, CONVEYOR | {"motor": {"catalog": "AIR"}})
    assert "motor.torque" not in cells(client.get(url))
    response = client.post(url, {"motor.designation": "nothing"}, follow=True)
    assert "could not be used" in response.text
    posted = {"motor.designation": "", "motor.speed": "1432", "table-text": table()}
    response = client.post(url, posted, follow=True)
    assert (
        cells(response, "correct").items() >= {"motor.torque": "26,5", "K.speed": "333,5"}.items()
    )
    assert not cells(response, "wrong")


def test_the_project_page_keeps_what_was_typed_when_it_refuses_or_redraws(client):
    posted = USUAL | TASK | {"table-text": table()}
    response = client.post(PROJECT, posted | {"helical-1-ratio": ""})
    assert (response.status_code, "Only one ratio" in response.text) == (422, True)
    assert "3,778" in parsed(response).xpath("//textarea")[0].value
    response = client.post(PROJECT, posted | {"layout": "helical-chain", "redraw": "1"})
    form = dict(parsed(response).xpath("//form[@id='project']")[0].form_values())
    assert (form["helical-1-ratio"], form["first-force"]) == ("5", "3200")
    assert "chain-1-ratio" in form
    assert not Scheme.objects.exists()


def test_the_last_shaft_may_be_read_before_the_drums_own_losses(client):
    # 3.52 / 0.95 = 3.705 kW reaches the drum, and 3.705 / 0.8855 = 4.185 kW leaves the motor.
    powers = ("4,185", "3,977", "3,819", "3,705")
    pasted = table(headings=("Вал", "P, кВт"), columns=[powers])
    posted = USUAL | TASK | {"first-loss": "0,95", "table-text": pasted}
    assert tuple(cells(client.post(PROJECT, posted, follow=True), "correct").values()) == powers


def test_bearings_that_the_student_did_not_count_are_left_out(client):
    # 0.96 · 0.97 · 0.98 · 0.99² = 0.8944
    url = client.post(PROJECT, USUAL | TASK | {"left_out": "B3"}).url
    posted = {"drive.efficiency": "0,8944", "tolerance": "0,1"}
    assert "Everything that you wrote is correct" in client.post(url, posted, follow=True).text


def paste(box, text, kind="text/plain"):
    box.evaluate(
        """(box, [kind, text]) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData(kind, text);
          box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }""",
        [kind, text],
    )


def test_from_the_home_page_to_a_marked_table_in_four_clicks(new_page, axe):
    page = new_page(viewport={"width": 390, "height": 800})
    page.goto("/")
    page.get_by_role("link", name="Check my homework").click()
    page.get_by_role("link", name="Check a course project").click()
    for name, text in TASK.items():
        page.locator(f"[name={name}]").fill(text)
    page.locator("#table-text").click()
    paste(page.locator("#table-text"), table(("дв", "1", "2", "3"), columns=DIVIDED))
    page.get_by_role("button", name="Check my table").click()
    # The shafts keep the student's own numbers.
    expect(page.locator(".grid-card")).to_contain_text("Shaft 2: power")
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    axe(page)

    power = page.locator("[name='B2.power']")
    paste(power, "3,628\t519,5\n3,52\t504")
    power.press("ArrowDown")
    expect(page.locator("[name='B3.power']")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("#sheet-summary")).to_contain_text("Everything that you wrote is correct")

    power.fill("1")
    rows = (f"<tr><td>{at}</td><td>{n}</td><td>3,628</td></tr>" for at, n in enumerate(SPEEDS))
    head = "<td>Вал</td><td style='width:9pt'><p>n,</p><p>мин<sup>-1</sup></p></td><td>P, кВт</td>"
    paste(power, f"<table><tr>{head}</tr>{''.join(rows)}</table>", "text/html")
    expect(page.locator(".intake-reading")).to_contain_text("filled 8 boxes")
    expect(power).to_have_value("3,628")
