from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.contrib.auth import BACKEND_SESSION_KEY, get_user
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.db import connections
from django.utils import timezone

from accounts.models import User
from config.prepared_queries import prepared, update_row


@prepared
def joined(name, before):
    return User.objects.filter(date_joined__lt=before, is_active=True, username=name)


@pytest.mark.django_db(transaction=True)
def test_each_call_has_its_own_values_and_its_threads_connection(student, teacher):
    def in_a_thread():
        try:
            return joined("teacher", timezone.now())
        finally:
            connections.close_all()

    assert joined("student", timezone.now()) == [student]
    assert joined("student", student.date_joined) == []
    assert joined("' OR ''='", timezone.now()) == []
    with ThreadPoolExecutor(1) as pool:
        [found] = pool.submit(in_a_thread).result()
    assert (found, found.date_joined) == (teacher, teacher.date_joined)


def test_an_update_stores_the_named_fields_of_its_own_row(student, teacher):
    student.first_name, student.last_name, student.last_login = "A'", "B", timezone.now()
    update_row(student, ["first_name", "last_login"])
    stored = User.objects.get(first_name="A'")
    assert (stored, stored.last_login) == (student, student.last_login)
    assert stored.last_name != "B"
    update_row(student)
    assert User.objects.get(last_name="B") == student


def test_a_sign_in_from_the_first_release_lasts_until_it_expires(client_of, student):
    client = client_of(student)
    stored = SessionStore(client.session.session_key)
    stored[BACKEND_SESSION_KEY] = "django.contrib.auth.backends.ModelBackend"
    stored.save()
    assert get_user(client) == student
    Session.objects.update(expire_date=timezone.now() - timedelta(seconds=1))
    assert get_user(client).is_anonymous
