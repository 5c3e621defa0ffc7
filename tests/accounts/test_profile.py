import pytest
from django.contrib.auth import get_user

from accounts import links, personal_data, throttle
from accounts.models import User
from accounts.students import create_student

NEW_PASSWORD = {"new_password1": "worm-wheel-40", "new_password2": "worm-wheel-40"}


@pytest.fixture
def register(monkeypatch):
    monkeypatch.setattr(personal_data, "_parts", {})
    return personal_data.register


def test_a_student_edits_their_details_but_not_their_role(client_of, student):
    client_of(student).post("/accounts/", {"student_id": "007", "is_teacher": "on"})
    student.refresh_from_db()
    assert (student.student_id, student.is_teacher) == ("007", False)


def test_details_from_a_class_list_stay_as_listed(client_of, teacher):
    listed = create_student(made_by=teacher, last_name="01", student_id="007")
    client_of(listed).post("/accounts/", {"student_id": "008"})
    listed.refresh_from_db()
    assert listed.student_id == "007"


def test_changing_the_password_needs_the_old_one_and_voids_links(
    client_of, student, teacher, password
):
    client, link = client_of(student), links.issue_reset_link(student, teacher)
    client.post("/accounts/password/", NEW_PASSWORD | {"password": "guess"})
    assert get_user(client).check_password(password)
    client.post("/accounts/password/", NEW_PASSWORD | {"password": password})
    assert get_user(client).check_password("worm-wheel-40")
    assert links.find(link.code) is None


def test_the_password_cannot_be_guessed_from_an_open_session(client_of, student, password):
    client = client_of(student)
    for _ in range(throttle.FAILURES_PER_NAME_AND_ADDRESS):
        client.post("/accounts/delete/", {"password": "guess"})
    assert "Too many" in client.post("/accounts/delete/", {"password": password}).text


def test_the_download_has_every_apps_part_and_no_password(client_of, student, register):
    register("notes", export=lambda user: [f"белешка {user.last_name}"])
    response = client_of(student).get("/accounts/data/")
    assert response.json()["account"]["student_id"] == "0001/2025"
    assert response.json()["notes"] == ["белешка 01"]
    assert student.password not in response.text


def test_deleting_an_account_erases_every_apps_part(client_of, student, password, register):
    erased = []
    register("notes", export=str, erase=lambda user: erased.append(user.username))
    client_of(student).post("/accounts/delete/", {"password": password})
    assert erased == ["student"]
    assert not User.objects.exists()


def test_an_app_may_object_to_a_deletion(client_of, teacher, password, register):
    register("notes", export=str, objection=lambda user: "Hand over first.")
    assert "Hand over" in client_of(teacher).post("/accounts/delete/", {"password": password}).text
    assert User.objects.exists()


def test_the_only_administrator_cannot_leave(client_of, administrator, password):
    page = client_of(administrator).post("/accounts/delete/", {"password": password})
    assert "only administrator" in page.text
    assert User.objects.exists()
