import pytest
from django.contrib.sessions.models import Session
from django.urls import reverse
from playwright.sync_api import expect

from drives.models import Scheme

pytestmark = pytest.mark.django_db

SHEET = reverse("self_check:sheet", args=["belt-and-reducer"])
RESULTS = ("267.8", "107.1", "53.57", "4.937", "6.264", "6.525")


def test_looking_at_the_pages_stores_nothing_and_shows_no_result(client):
    for url in (reverse("self_check:start"), SHEET):
        response = client.get(url)
        assert response.status_code == 200
        assert not any(f">{result}" in response.text for result in RESULTS)
    assert not Session.objects.exists()


def test_a_plain_post_marks_the_sheet_and_it_is_there_in_another_language(client):
    response = client.post(SHEET, {"K.speed": "2100 o/min", "S1.speed": "840"})
    assert response.url.startswith(f"{SHEET}#line-")
    page = client.get(SHEET, headers={"accept-language": "sr"}).text
    assert 'value="2100 o/min"' in page
    assert "Узета реципрочна вредност преносног односа" in page


def test_the_tolerance_that_is_shown_is_applied(client):
    page = client.post(SHEET, {"K.speed": "275", "tolerance": "3"}, follow=True).text
    assert "Marked to within 3 %" in page
    assert "is-correct" in page
    page = client.post(SHEET, {"K.speed": "275", "tolerance": "90"}, follow=True).text
    assert "Give a tolerance from 0 to 50 %" in page
    assert ('value="275"' in page, "is-correct" in page) == (True, False)


def test_hints_open_one_at_a_time_without_marking(client):
    for level in range(1, 6):
        page = client.post(SHEET, {"hint": "K.speed", "S1.speed": "5"}, follow=True).text
        assert page.count("<dt>") == min(level, 4)
        assert (">267.86<" in page) == (level >= 4)
        assert ('value="5"' in page, "is-wrong" in page) == (True, False)


def test_a_retyped_line_loses_its_old_verdict(client):
    client.post(SHEET, {"K.speed": "267,9"})
    assert "is-correct" not in client.post(SHEET, {"K.speed": "1", "save": "1"}, follow=True).text


def test_an_empty_task_has_nothing_to_check_and_is_nobody_elses(client, client_of, student):
    client.post(reverse("builder:new"), {"hide_solution": "1"})
    url = reverse("self_check:sheet", args=[Scheme.objects.get().pk])
    assert "nothing to check yet" in client.get(url).text
    assert client_of(student).get(url).status_code == 404


def test_from_the_home_page_to_a_diagnosis_with_nothing_lost_on_the_way(page, axe):
    page.goto("/")
    page.get_by_role("link", name="Check my homework").click()
    axe(page)
    page.locator("button[name=example][value=belt-and-reducer]").click()
    assert "6.525" not in page.inner_text("main")
    page.get_by_role("link", name="Check my answers").click()
    page.get_by_label("Show every line").check()
    speed, power = page.locator("[name='K.speed']"), page.locator("[name='motor.power']")
    speed.fill("2100")
    page.reload()
    expect(speed).to_have_value("2100")
    speed.press("Enter")
    expect(page.locator(".is-first-wrong")).to_contain_text("Ratio upside down")
    expect(speed).to_be_focused()
    expect(page.locator("#sheet-task .is-lit")).to_have_attribute("data-element", "K")
    page.locator("button[name=hint][value='K.speed']").click()
    expect(page.locator(".sheet-hints dt")).to_have_text(["About your mistake", "The idea"])
    axe(page)
    power.fill("51,16")
    page.locator("summary", has_text="Language").click()
    page.locator("button[name=language][value=ru]").click()
    expect(page.locator(".is-first-wrong")).to_contain_text("ваш результат")
    expect(power).to_have_value("51,16")
