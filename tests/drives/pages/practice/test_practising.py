import math
import re

import pytest
from django.apps import apps
from django.contrib.sessions.models import Session
from django.urls import resolve, reverse

from accounts import personal_data
from drives.calc.practice import TaskKey, make_task, possible_mistakes
from drives.pages.practice.history import TASKS_KEPT, Entry, History
from drives.pages.practice.models import Progress
from tests.drives.render.documents.samples import pdf_text

pytestmark = pytest.mark.django_db

START, NEW = "/practice/", "/practice/new/"


def link(number, topic="known-input", level=1):
    return reverse("practice:task", args=[topic, level, number])


def worked_by_hand(number):
    """The answers to a first-level task with a known input."""
    document = make_task(TaskKey("known-input", 1, number))
    motor, stages = document["motor"], document["elements"][:2]
    speed = motor["speed"] / math.prod(each["ratio"] for each in stages)
    power = motor["power"] * math.prod(each["efficiency"] for each in stages)
    return {
        "motor.torque": 9550 * motor["power"] / motor["speed"],
        "S.speed": speed,
        "S.power": power,
        "S.torque": 9550 * power / speed,
    }


def typed(answers):
    return {name: f"{value:.4f}".replace(".", ",") for name, value in answers.items()}


def with_a_ratio_inverted(number):
    ratio = make_task(TaskKey("known-input", 1, number))["elements"][0]["ratio"]
    return typed({"S.speed": worked_by_hand(number)["S.speed"] * ratio**2})


def text(response):
    return " ".join(re.sub(r"<[^>]*>", " ", response.content.decode()).split())


def key_of(response):
    return TaskKey(**resolve(response.url).kwargs)


def test_a_topic_and_a_level_lead_to_a_task_and_nothing_is_stored(client):
    assert "Reducer choice" in text(client.get(START))
    response = client.get(NEW, {"topic": "branches", "level": 2})
    assert key_of(response)[:2] == ("branches", 2)
    page = client.get(response.url)
    assert "The drive in the figure" in text(page)
    assert b'<svg class="dg dg-kinematic' in page.content
    assert not Session.objects.exists()


def test_a_newcomer_is_given_a_first_level(client):
    assert {key_of(client.get(NEW)).level for _ in range(10)} == {1}


@pytest.mark.parametrize(
    "path",
    [
        *(link(1, "gears"), link(0), link(1, level=4), link(10**30), link(0) + "solution/"),
        *(f"{NEW}?level=9", f"{NEW}?topic=x", f"{NEW}?mistake=x"),
    ],
)
def test_a_task_that_there_is_not_is_not_found(client, path):
    assert client.get(path).status_code == 404


def test_the_task_and_its_document_hide_the_answer_and_the_solution_shows_it(client):
    answer = f"{worked_by_hand(7)['S.speed']:.2f}"
    assert answer not in text(client.get(link(7)))
    assert answer not in pdf_text(client.get(link(7) + "document/?to=pdf").content)
    assert answer in text(client.get(link(7) + "solution/"))
    assert answer in pdf_text(client.get(link(7) + "solution/document/?to=pdf").content)


def test_a_task_is_solved_once_all_that_is_asked_is_right(client):
    answers = typed(worked_by_hand(1))
    page = client.post(link(1), {"S.speed": answers["S.speed"]}, follow=True)
    assert "You have solved this task." not in text(page)
    assert "You have solved this task." in text(client.post(link(1), answers, follow=True))
    assert "Two stages solved: 1" in text(client.get(START))


def test_a_mistake_counts_once_a_task_and_its_return_is_pointed_out(client):
    for _ in range(2):
        page = client.post(link(1), with_a_ratio_inverted(1), follow=True)
    assert "has now come up" not in text(page)
    page = client.post(link(2), with_a_ratio_inverted(2), follow=True)
    assert "has now come up in 2 tasks" in text(page)
    assert "?mistake=ratio_inverted" in client.get(START).content.decode()


def test_three_clean_tasks_overcome_a_mistake(client):
    client.post(link(1), with_a_ratio_inverted(1))
    for number in (1, 2, 3):
        client.post(link(number), typed(worked_by_hand(number)))
    assert "Avoided since: 2 of 3" in text(client.get(START))
    client.post(link(4), typed(worked_by_hand(4)))
    assert "Overcome" in text(client.get(START))


def test_tasks_with_no_room_for_a_mistake_do_not_overcome_it():
    slip = Entry(TaskKey("branches", 1, 1), ("branch_forgotten",))
    clean = (Entry(TaskKey("one-path", 1, number), solved=True) for number in range(1, 6))
    [habit] = History().adding(slip, *clean).habits()
    assert habit.clean == 0


def test_a_history_keeps_only_the_latest_tasks():
    entries = [Entry(TaskKey("one-path", 1, number)) for number in range(1, TASKS_KEPT + 11)]
    assert History().adding(*entries).entries == tuple(entries[10:])


@pytest.mark.parametrize("code", ["branch_forgotten", "mass_for_weight", "motor_rounded_down"])
def test_new_tasks_leave_room_for_the_students_mistake(client_of, student, code):
    history = History().adding(Entry(TaskKey("branches", 3, 1), (code,)))
    Progress.objects.create(user=student, entries=history.to_json())
    client = client_of(student)
    for _ in range(5):
        assert code in possible_mistakes(make_task(key_of(client.get(NEW))))


def test_a_visitors_history_joins_the_accounts_on_signing_in(client, client_of, student, password):
    client_of(student).post(link(1), with_a_ratio_inverted(1))
    client.post(link(2), with_a_ratio_inverted(2))
    client.post(reverse("accounts:sign_in"), {"username": student.username, "password": password})
    assert "in 2 tasks" in text(client_of(student).get(START))
    assert [each["number"] for each in personal_data.export(student)["practice"]] == [1, 2]


def test_a_history_is_ones_own_and_can_be_cleared(client_of, student, classmate):
    client = client_of(student)
    client.post(link(1), with_a_ratio_inverted(1))
    assert "Your mistakes" not in text(client_of(classmate).get(START))
    assert "Your mistakes" in text(client.get(START))
    assert "Your mistakes" not in text(client.post(reverse("practice:forget"), follow=True))


def test_a_link_still_works_when_its_motors_have_left_the_catalog(client, catalogs):
    apps.get_model("catalogs", "Motor").objects.all().delete()
    assert "Choose the type of the motor" in text(client.get(link(1, "motor-choice")))


def test_practising_in_a_browser(page, axe):
    page.goto(link(1))
    for name, answer in typed(worked_by_hand(1)).items():
        page.fill(f'[name="{name}"]', answer)
    page.get_by_role("button", name="Check my answers").click()
    page.get_by_text("You have solved this task.").wait_for()
    axe(page)
    page.get_by_role("link", name="A harder one").click()
    page.wait_for_url("**/known-input/2/*/")
    page.goto(START)
    assert page.get_by_text("solved: 1").is_visible()
    axe(page)


@pytest.mark.parametrize("signed_in", [False, True])
def test_mistakes_in_checked_homework_count_once_a_task(client, student, signed_in):
    if signed_in:
        client.force_login(student)
    for inverted in ("2100", "2100,0"):
        client.post("/check/belt-and-reducer/", {"K.speed": inverted})
    client.post(link(1), with_a_ratio_inverted(1))
    page = client.get(START)
    assert "Ratio upside down in 2 tasks" in text(page)
    assert [task.url for task, _ in page.context["recent"]] == [link(1)]


def test_the_homework_sheet_names_the_catalog_to_choose_from(client, catalogs):
    assert "Motors of the series 4A" in text(client.get("/check/chain-conveyor/"))
