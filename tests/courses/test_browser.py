import csv
import io

from playwright.sync_api import expect

from accounts.links import announce_administrator_link
from courses import tasks
from courses.models import Work
from tests.courses.homework import RIGHT

PHONE = {"width": 390, "height": 800}


def make_account(page, username, password, **names):
    fields = {"username": username, "password1": password, "password2": password, **names}
    for name, text in fields.items():
        page.fill(f"[name={name}]", text)
    page.locator("main form button").click()


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def test_from_the_first_start_to_exported_marks(new_page, password, axe):
    teacher = new_page(timezone_id="Europe/Belgrade")
    teacher.goto(announce_administrator_link("").split()[-1])
    make_account(teacher, "teacher", password, first_name="Teacher", last_name="01")
    teacher.goto("/classes/")
    press(teacher, "New class", "link")
    teacher.get_by_label("Name of the class").fill("МС-21/2")
    press(teacher, "Make the class")
    press(teacher, "Import a list", "link")
    teacher.get_by_label("Or paste the list").fill("Name\tID\nStudent 02\t0042/2025")
    press(teacher, "Preview the list")
    press(teacher, "Add the students")
    press(teacher, "New assignment", "link")
    press(teacher, "Belt and two-stage reducer")
    teacher.get_by_label("Due").fill("2099-01-15T23:59")
    press(teacher, "Publish")
    press(teacher, "МС-21/2", "link")
    press(teacher, "Join code", "link")

    student = new_page(viewport=PHONE)
    student.goto(teacher.locator("#join-link").inner_text())
    press(student, "Make an account", "link")
    make_account(
        student, "student", password, first_name="Student", last_name="01", student_id="007"
    )
    press(student, "Join the class")
    press(student, "Belt and two-stage reducer", "link")
    expect(student.locator(".lead")).to_contain_text("15 January 2099, 23:59 (Europe/Belgrade)")
    work = Work.objects.get(enrolment__student_id="007")
    solution = tasks.solve_variant(work.assignment, work.variant)
    for name in work.assignment.asked:
        student.fill(f"[name='{name}']", f"{solution.values[name]:.5g}".replace(".", ","))
    axe(student)
    student.get_by_role("button", name="Submit the answers").dblclick()
    expect(student.locator(".big-score")).to_contain_text("100")
    assert work.attempts.count() == 1

    press(teacher, "Gradebook", "link")
    teacher.get_by_text("Export", exact=True).click()
    press(teacher, "CSV for Moodle", "link")
    expect(teacher.get_by_text("02 Student.")).to_be_visible()
    with teacher.expect_download() as download:
        press(teacher, "Download", "link")
    rows = list(csv.reader(io.StringIO(download.value.path().read_text("utf-8-sig"))))
    assert rows[1:] == [["Student", "01", "007", "100"]]


def test_a_dropped_connection_loses_no_answer_and_costs_no_attempt(desk, new_page, browser_errors):
    page = new_page(desk.student, viewport=PHONE)
    page.goto(desk.url)
    page.route("**/draft/", lambda route: route.abort())
    page.fill("[name='K.speed']", RIGHT["K.speed"])
    expect(page.get_by_text("No connection.")).to_be_visible()
    page.unroute("**/draft/")
    page.reload()
    expect(page.get_by_text("Draft saved.")).to_be_visible()
    assert desk.work.draft == {"K.speed": RIGHT["K.speed"]}

    def lose_the_reply(route):
        route.fetch()
        route.abort()

    page.route(f"**{desk.url}", lose_the_reply, times=1)
    press(page, "Submit the answers")
    expect(page.locator("#toasts")).to_contain_text("cannot be reached")
    press(page, "Submit the answers")
    expect(page.get_by_text("Attempt 1 is submitted.")).to_be_visible()
    assert desk.work.attempts_used == 1
    browser_errors.clear()
