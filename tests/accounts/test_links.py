import re

import pytest
from django.contrib.auth import get_user
from django.core.exceptions import PermissionDenied
from django.test import Client
from django.utils import timezone

from accounts import links
from accounts.models import OneTimeLink, User
from accounts.students import create_student

pytestmark = pytest.mark.django_db

ACCOUNT = {"username": "new", "password1": "worm-wheel-40", "password2": "worm-wheel-40"}
NEW_PASSWORD = {"new_password1": "worm-wheel-40", "new_password2": "worm-wheel-40"}


def path_in(text):
    return re.search(r"/accounts/code/[\w-]{14}/", text)[0]


def test_the_first_link_makes_one_administrator_who_is_a_teacher(client):
    first, second = (path_in(links.announce_administrator_link("")) for _ in range(2))
    assert client.get(first).status_code == 200
    client.post(first, ACCOUNT)
    user = get_user(client)
    assert (user.is_superuser, user.is_staff, user.is_teacher) == (True, True, True)
    for path in (first, second):
        assert Client().post(path, ACCOUNT | {"username": "late"}).status_code == 404
    assert links.announce_administrator_link("") is None


def test_the_first_link_dies_when_an_administrator_is_made_another_way(client):
    path = path_in(links.announce_administrator_link(""))
    assert User.objects.create_superuser("shell").is_teacher
    assert client.get(path).status_code == 404


def test_a_mistake_in_the_form_does_not_spend_the_link(client):
    path = path_in(links.announce_administrator_link(""))
    assert client.post(path, ACCOUNT | {"password2": "other"}).status_code == 200
    assert client.post(path, ACCOUNT).status_code == 302


def test_an_invitation_makes_one_teacher(client_of, administrator, student, classmate):
    page = client_of(administrator).post("/accounts/site/invitations/", {"note": "Teacher 03"})
    path = path_in(page.text)
    client_of(student).post(path)
    assert client_of(classmate).post(path).status_code == 404
    assert list(User.objects.filter(is_teacher=True, is_superuser=False)) == [student]


def test_an_invitation_can_be_withdrawn(client, client_of, administrator):
    link = links.invite_teacher(administrator, "Teacher 03")
    number = OneTimeLink.objects.get().pk
    client_of(administrator).post(f"/accounts/site/invitations/{number}/withdraw/")
    assert client.get(link.path).status_code == 404


def test_of_two_requests_that_found_a_link_only_one_may_spend_it(administrator):
    code = links.invite_teacher(administrator, "Teacher 03").code
    first, second = links.find(code), links.find(code)
    links.spend(first)
    with pytest.raises(links.SpentLinkError):
        links.spend(second)


def test_a_listed_student_types_the_code_and_chooses_a_password(client, teacher):
    user = create_student(made_by=teacher, first_name="Студент", last_name="01")
    link = links.issue_reset_link(user, teacher)
    on_a_cyrillic_keyboard = link.code.translate(str.maketrans("ABCEHKMPTX-", "авсенкмртх "))
    page = client.post("/accounts/code/", {"code": on_a_cyrillic_keyboard.lower()}, follow=True)
    assert 'value="student.01"' in page.text
    assert client.post(page.request["PATH_INFO"], NEW_PASSWORD).url == "/classes/"
    assert get_user(client).check_password("worm-wheel-40")
    assert "code" in Client().post("/accounts/code/", {"code": link.code}).context["form"].errors


def test_a_reset_signs_other_devices_out(client, client_of, student, teacher):
    other_device = client_of(student)
    client.post(links.issue_reset_link(student, teacher).path, NEW_PASSWORD)
    assert other_device.get("/accounts/").status_code == 302


def test_only_the_newest_unexpired_link_works_and_none_is_stored(client, student, teacher):
    old, new = (links.issue_reset_link(student, teacher) for _ in range(2))
    assert (client.get(old.path).status_code, client.get(new.path).status_code) == (404, 200)
    assert links.plain_code(new.code) not in str(OneTimeLink.objects.values().get())
    OneTimeLink.objects.update(expires_at=timezone.now())
    assert client.get(new.path).status_code == 404


def test_only_an_administrator_resets_a_teacher(client_of, administrator, teacher, other_teacher):
    with pytest.raises(PermissionDenied):
        links.issue_reset_link(other_teacher, teacher)
    page = client_of(administrator).post("/accounts/site/password-link/", {"username": "Teacher"})
    assert Client().post(path_in(page.text), NEW_PASSWORD).status_code == 302


def test_a_teachers_link_dies_when_the_student_becomes_a_teacher(client, student, teacher):
    link = links.issue_reset_link(student, teacher)
    User.objects.filter(pk=student.pk).update(is_teacher=True)
    assert client.post(link.path, NEW_PASSWORD).status_code == 404


@pytest.mark.parametrize(
    ("fields", "username"),
    [
        ({"first_name": "Ђак", "last_name": "Чворић"}, "djak.cvoric"),
        ({"first_name": "Учащийся Второй", "last_name": "Объёмный"}, "ucascijsja.obemnyj"),
        ({"student_id": "0042/2025"}, "00422025"),
        ({"last_name": "=+"}, "student"),
    ],
)
def test_listed_students_get_plain_usernames_that_differ(teacher, fields, username):
    first, namesake = (create_student(made_by=teacher, **fields) for _ in range(2))
    assert first.username == username
    assert re.fullmatch(rf"{username}\.\d+", namesake.username)
    assert not first.has_usable_password()


@pytest.mark.parametrize("change", [{"is_active": False}, {"is_superuser": False}])
def test_an_administrators_links_die_with_their_right(client, administrator, student, change):
    colleague = User.objects.create_superuser("colleague")
    issued = [links.issue_reset_link(user, administrator) for user in (colleague, student)]
    issued.append(links.invite_teacher(administrator, "Teacher 03"))
    User.objects.filter(pk=administrator.pk).update(is_teacher=False, **change)
    assert [client.get(link.path).status_code for link in issued] == [404, 404, 404]
