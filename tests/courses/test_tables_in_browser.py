from datetime import UTC, datetime

from playwright.sync_api import expect

from tests.courses.homework import change, url

PHONE = {"width": 390, "height": 800}


def test_a_preview_follows_each_answer_and_marks_are_typed_down_a_column(
    new_page, teacher, assignment, axe
):
    page = new_page(teacher, viewport=PHONE)
    page.goto(url("numbers", assignment))
    page.get_by_label("Or paste the table").fill("Variant\t1\t2\nT1\t0,44\t0,6")
    page.get_by_role("button", name="Preview the table").click()
    page.get_by_role("radio", name="kN·m", exact=True).check()
    expect(page.get_by_text("no longer in the table: 3.")).to_be_visible()
    axe(page)
    page.get_by_role("button", name="Use this table").click()
    expect(page.get_by_role("heading", name="Published")).to_be_visible()

    page.goto(url("enter_marks", assignment))
    page.get_by_label("New mark").first.focus()
    page.keyboard.type("87,5\n60\n\n")
    expect(page.get_by_text("Marks entered: 2.")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert [each.givens["S1.torque"] for each in assignment.current_variants()] == [440, 600]


def test_a_deadline_shows_the_students_own_time_where_it_differs(new_page, student, assignment):
    change(assignment, due_at=datetime(2099, 1, 15, 22, 59, tzinfo=UTC))
    for zone, own in (("Asia/Tokyo", ["16 January at 07:59"]), ("Europe/Berlin", [])):
        page = new_page(student, timezone_id=zone)
        page.goto(url("task", assignment))
        expect(page.locator(".lead")).to_contain_text("15 January 2099, 23:59")
        expect(page.locator(".own-time")).to_have_text([f"Your time: {each}" for each in own])
