"""Limits under requests that arrive together, each on its own connection."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from accounts.models import User
from courses import assignments
from courses.models import Attempt, Mark
from courses.variants.variation import Span, Variation
from tests.courses.homework import BELT_SLIP, url

pytestmark = pytest.mark.django_db(transaction=True)


def together(requests):
    start = Barrier(len(requests))

    def send(request):
        client, address, data = request
        start.wait()
        try:
            return client.post(address, data).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(len(requests)) as pool:
        return sorted(pool.map(send, requests))


def test_one_sheet_sent_six_times_at_once_is_one_attempt_and_others_stop_at_the_limit(
    desk, client_of
):
    clients = [client_of(desk.student) for _ in range(6)]
    sheet = desk.tab() | BELT_SLIP
    assert together([(client, desk.url, sheet) for client in clients]) == [302] * 6
    assert Attempt.objects.count() == 1

    guesses = [(client, desk.url, {"K.speed": str(n + 1)}) for n, client in enumerate(clients)]
    assert together(guesses) == [302, 302, 409, 409, 409, 409]
    assert Attempt.objects.count() == Mark.objects.count() == desk.work.attempts_used == 3


def test_students_who_join_at_once_each_get_a_variant_of_their_own(unpublished, client_of):
    assignments.redraw(unpublished, Variation({"S1.torque": Span(100, 900, 5)}), count=3)
    assignments.publish(unpublished)
    address = url("join", unpublished.course.join_code)
    users = [User.objects.create(username=f"late{number}") for number in range(5)]
    together([(client_of(user), address, {"last_name": user.username}) for user in users])
    torques = {work.variant.givens["S1.torque"] for work in unpublished.work.all()}
    assert len(torques) == 7
