from accounts import links


def test_from_the_first_link_to_an_invited_teacher(new_page, axe):
    page = new_page()
    page.goto(links.announce_administrator_link("").split()[-1])
    axe(page)
    create_account(page, "administrator")
    page.goto("/accounts/")
    page.get_by_role("main").get_by_role("link", name="Administration").click()
    axe(page)
    page.get_by_label("Who is it for?").fill("Teacher 02")
    page.get_by_role("button", name="Make an invitation link").click()

    invited = new_page(java_script_enabled=False)
    invited.goto(page.get_by_label("One-time link").input_value())
    create_account(invited, "teacher")
    assert "You are now a teacher" in invited.inner_text("main")


def test_a_form_outdated_by_a_sign_in_is_sent_again_as_typed(new_page, student, browser_errors):
    page = new_page(student)
    page.goto("/accounts/")
    page.get_by_label("Student ID").fill('"007" <b>')
    page.context.clear_cookies(name="csrftoken")
    page.get_by_role("button", name="Save my details").click()
    page.get_by_role("button", name="Send it again").click()
    assert page.get_by_label("Student ID").input_value() == '"007" <b>'
    assert "403" in browser_errors.pop()


def create_account(page, username):
    page.get_by_label("Username").fill(username)
    for field in page.locator("input[type=password]").all():
        field.fill("worm-wheel-40")
    page.get_by_role("button", name="Create the account").click()
    page.wait_for_url("**/classes/")
