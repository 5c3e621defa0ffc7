"""Which launches are accepted."""

import time

import jwt
import pytest
from django.test import Client

from accounts.models import User
from lti.models import Identity, Launch
from lti.protocol import tokens, transport
from tests.courses.homework import url
from tests.lti.moodle import CLAIM, CLIENT, Visitor, key_pair


def is_refused(page, reason):
    has_account = Identity.objects.exists()
    return page.status_code == 400 and reason in page.context["detail"] and not has_account


def resigned(fields, key, algorithm="RS256", without=()):
    token = fields["id_token"]
    claims = jwt.decode(token, options={"verify_signature": False})
    claims = {name: value for name, value in claims.items() if name not in without}
    headers = {"kid": jwt.get_unverified_header(token)["kid"]}
    return fields | {"id_token": jwt.encode(claims, key, algorithm, headers)}


@pytest.mark.parametrize(
    ("locale", "language"),
    [("ru", "ru"), ("sr_cr", "sr"), ("sr_lt", "sr-latn"), ("sr-Latn-RS", "sr-latn"), ("de", "en")],
)
def test_a_student_lands_on_their_task_in_the_platforms_language(
    learner, assignment, custom, locale, language
):
    page = learner.launch(custom=custom, locale=locale)
    assert page.request["PATH_INFO"] == url("task", assignment)
    assert f'<html lang="{language}">' in page.text
    assert page["X-Frame-Options"] == "DENY"
    assert "frame-ancestors 'none'" in page["Content-Security-Policy"]
    assert str(assignment.work.get().enrolment) == "11 Person"


@pytest.mark.parametrize(
    ("visit", "reason"),
    [
        ({"claims": {"aud": "another"}}, "audience"),
        ({"claims": {"aud": [CLIENT, "another"]}}, "audience"),
        ({"claims": {"azp": "another"}}, "audience"),
        ({"claims": {"iss": "http://localhost"}}, "issuer"),
        ({"claims": {CLAIM + "deployment_id": "8"}}, "deployment"),
        ({"claims": {CLAIM + "version": "1.1"}}, "version"),
        ({"claims": {CLAIM + "context": "2"}}, "no course"),
        ({"claims": {CLAIM + "resource_link": []}}, "cannot be read"),
        ({"claims": {"sub": "1" * 256}}, "no user"),
        ({"claims": {"sub": "11\0"}}, "no user"),
        ({"lifetime": -5}, "expired"),
    ],
)
def test_a_token_with_a_wrong_claim_is_refused(learner, visit, reason):
    assert is_refused(learner.launch(**visit), reason)


def test_a_forged_or_broken_token_is_refused(learner):
    fields = learner.token()
    assert is_refused(learner.post(resigned(fields, key_pair(1)[0])), "signature")
    assert is_refused(learner.post(resigned(fields, None, "none")), "key")
    assert is_refused(learner.post(resigned(fields, "s" * 32, "HS256")), "key")
    assert is_refused(learner.post(resigned(fields, key_pair(0)[0], without=["exp"])), "exp")
    for token in ("", "a.b.c", "W10.W10.W10", "é"):
        assert is_refused(learner.post(fields | {"id_token": token}), "")
    assert is_refused(learner.post(fields | {"state": fields["state"][1:]}), "state")
    assert is_refused(learner.post({"error": "access_denied"}), "access_denied")


def test_the_nonce_must_be_this_logins(learner):
    first, second = learner.token(), learner.token()
    assert is_refused(learner.post(first | {"state": second["state"]}), "nonce")
    assert [learner.post(each).status_code for each in (second, first)] == [200, 200]


def test_a_launch_works_once(learner):
    fields = learner.token()
    cookies = learner.client.cookies.output("", "", ";")
    entry = learner.client.post("/lti/launch/", fields)["Location"]
    assert learner.client.get(entry).status_code == 302
    again = Client()
    again.cookies.load(cookies)
    for page in (again.post("/lti/launch/", fields), again.get(entry)):
        assert (page.status_code, page.context["detail"]) == (400, "This launch was used before.")
    assert "_auth_user_id" not in again.session


def test_a_launch_signs_in_only_the_browser_that_began_and_posted_it(learner):
    entry = Client().post("/lti/launch/", learner.token())["Location"]
    assert is_refused(Client().get(entry), "another browser")
    assert is_refused(learner.client.get(entry), "used before")


def test_a_platforms_new_key_is_fetched_and_its_old_one_dropped(learner, moodle):
    learner.launch()
    learner.launch()
    assert moodle.requests == ["/certs"]
    with_old_key = learner.token()
    moodle.key = 1
    assert learner.launch().status_code == 200
    assert learner.post(with_old_key).status_code == 400


def test_known_keys_last_a_day_while_the_platform_does_not_give_them(learner, moodle, wait):
    learner.launch()
    moodle.faults["certs"] = (503, "", {})
    wait(hours=2)
    assert learner.launch().status_code == 200
    wait(hours=23)
    assert learner.launch().status_code == 503


def test_a_slow_platform_holds_one_thread_for_a_limited_time(learner, moodle, monkeypatch):
    monkeypatch.setattr(transport, "WAIT_SECONDS", 0.05)
    moodle.faults["certs"] = lambda: time.sleep(0.3)
    assert "ReadTimeout" in learner.launch().context["detail"]
    with tokens._fetching:
        assert "Another request" in learner.launch().context["detail"]
    assert moodle.requests == ["/certs"]


@pytest.mark.parametrize("body", ["<html>", [], {"keys": 1}, {"keys": [{"kty": "RSA"}]}])
def test_unreadable_keys_refuse_the_launch(learner, moodle, body):
    moodle.faults["certs"] = (200, body, {})
    assert learner.launch().status_code in (400, 503)
    assert not Launch.objects.exists()


def test_a_frame_gets_only_a_link_and_only_the_platform_may_frame_that(client, moodle, platform):
    page = client.get(moodle.login_address("11"), headers={"Sec-Fetch-Dest": "iframe"})
    policy = page["Content-Security-Policy"].split("; ")
    assert f"frame-ancestors {moodle.url}" in policy
    assert "X-Frame-Options" not in page
    assert not page.cookies
    assert 'target="_blank"' in page.text


def test_a_platform_that_is_switched_off_signs_nobody_in(learner, moodle, platform):
    fields = learner.token()
    platform.is_active = False
    platform.save()
    assert is_refused(learner.post(fields), "state")
    assert is_refused(learner.client.get(moodle.login_address("11")), "switched on")


def test_a_deactivated_account_stays_shut(desk, moodle):
    User.objects.filter(pk=desk.student.pk).update(is_active=False)
    assert Visitor(moodle, Client(), "11").launch().status_code == 400
