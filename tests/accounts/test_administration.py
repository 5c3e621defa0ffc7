import pytest

from accounts.access import set_tools_closed, tools_are_open_to

TOOLS = ["/", "/design/", "/reducers/", "/check/", "/practice/"]


@pytest.mark.parametrize(
    "action", ["invitations", "invitations/1/withdraw", "password-link", "tools"]
)
def test_only_the_administrator_administers(client, client_of, teacher, action):
    assert client.post(f"/accounts/site/{action}/").url.startswith("/accounts/sign-in/")
    assert client_of(teacher).post(f"/accounts/site/{action}/").status_code == 403


def test_the_switch_closes_and_opens_the_tools(client_of, administrator, teacher, student):
    client = client_of(administrator)
    client.post("/accounts/site/tools/", {"tools": "closed"})
    assert (tools_are_open_to(student), tools_are_open_to(teacher)) == (False, True)
    client.post("/accounts/site/tools/", {"tools": "open"})
    assert tools_are_open_to(student)


def test_closed_tools_refuse_all_but_teachers(client, client_of, student, teacher, catalogs):
    set_tools_closed(True)
    for visitor, status in ((client, 403), (client_of(student), 403), (client_of(teacher), 200)):
        assert [visitor.get(path).status_code for path in TOOLS] == [status] * len(TOOLS)
    for path in ("/classes/", "/catalogs/", "/accounts/"):
        assert client_of(student).get(path).status_code == 200


def test_an_open_tab_is_told_why_its_edit_is_refused(client, db):
    set_tools_closed(True)
    response = client.get("/", headers={"HX-Request": "true"})
    assert response.text == "The solving tools are closed during a supervised test."


def test_a_teacher_finds_only_the_catalogs_in_the_admin(client_of, teacher):
    client = client_of(teacher)
    assert [app["app_label"] for app in client.get("/admin/").context["app_list"]] == ["catalogs"]
    assert client.get(f"/admin/accounts/user/{teacher.pk}/change/").status_code == 403


def test_the_administrator_takes_a_role_away_in_the_admin(client_of, administrator, teacher):
    client, form = client_of(administrator), f"/admin/accounts/user/{teacher.pk}/change/"
    assert (
        client.get(form).status_code == client.get("/admin/accounts/user/add/").status_code == 200
    )
    client.post(form, {"username": "teacher", "is_active": "on"})
    assert client_of(teacher).get("/admin/", follow=True).status_code == 403
