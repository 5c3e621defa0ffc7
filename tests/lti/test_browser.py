"""The whole round in a browser that blocks third-party cookies, with everything in frames."""

from playwright.sync_api import expect

from courses.models import Assignment
from lti.marks.delivering import deliver_due
from tests.lti.moodle import INSTRUCTOR
from tests.lti.test_platforms import opened_by


def in_new_window(page, moodle, login, button):
    devtools = page.context.new_cdp_session(page)
    devtools.send("Network.enable")
    devtools.send(
        "Network.setCookieControls",
        {
            "enableThirdPartyCookieRestriction": True,
            "disableThirdPartyCookieMetadata": True,
            "disableThirdPartyCookieHeuristics": True,
        },
    )
    page.goto(moodle.framing(moodle.posting(login)))
    link = page.frame_locator("iframe").get_by_role("link", name=button)
    link.wait_for()
    assert page.context.cookies() == []
    with page.context.expect_page() as opened:
        link.click()
    return opened.value


def test_from_registration_to_a_mark_in_the_gradebook(
    new_page, live_server, moodle, administrator, catalogs, axe
):
    moodle.tool = live_server.url
    office = new_page(administrator)
    office.goto("/lti/platforms/")
    office.get_by_role("button", name="Make a registration address").click()
    office.goto(moodle.framing(opened_by(moodle, office.locator("#address").inner_text())))
    office.frame_locator("iframe").get_by_role("button", name="Register the platform").click()
    office.frame_locator("iframe").get_by_role("button", name="Back to Moodle").click()
    expect(office).to_have_title("org.imsglobal.lti.close")

    course_page, login = new_page(), moodle.login_address("3", INSTRUCTOR, choosing=True)
    teacher = in_new_window(course_page, moodle, login, "Open in a new window")
    teacher.get_by_role("button", name="Make the class").click()
    teacher.locator("[value=step-up-belts]").click()
    teacher.get_by_role("button", name="Publish").click()
    expect(teacher.get_by_text("The assignment is published.")).to_be_visible()
    expect(course_page).to_have_title("Chosen", timeout=20_000)

    [item] = moodle.items
    login = moodle.login_address("11", custom=item["custom"], locale="ru")
    student = in_new_window(new_page(), moodle, login, "Open in a new window")
    student.locator("#sheet input[type=text]").first.fill("123456")
    expect(student.locator("html")).to_have_attribute("lang", "ru")
    with student.expect_response(lambda it: it.request.method == "POST" and it.url == student.url):
        student.locator("#sheet .btn-primary").last.click()
    deliver_due()
    assert Assignment.objects.get().work.get().attempts_used == 1
    assert moodle.grades == {("1", "11"): 0}

    teacher.goto(moodle.posting(moodle.login_address("3", INSTRUCTOR, custom=item["custom"])))
    teacher.get_by_role("link", name="Machine elements").click()
    teacher.get_by_role("link", name="Moodle", exact=True).click()
    expect(teacher.get_by_text("Marks in Moodle: 1")).to_be_visible()
    axe(teacher)
