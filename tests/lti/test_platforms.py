"""Registering a platform, and this site's key."""

import sqlite3
from contextlib import closing
from urllib.parse import urlencode

import pytest
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from lti.addresses import origin_of
from lti.models import Platform, SigningKey
from tests.lti.moodle import TOOL


def opened_by(moodle, address):
    query = {"openid_configuration": f"{moodle.url}/openid", "registration_token": "one-time"}
    return address + ("&" if "?" in address else "?") + urlencode(query)


@pytest.fixture
def office(client_of, administrator):
    return client_of(administrator)


@pytest.fixture
def address(office, moodle):
    return opened_by(moodle, office.post(reverse("lti:platforms")).context["address"])


def test_one_address_registers_one_platform(address, moodle):
    frame = Client(enforce_csrf_checks=True)
    assert not frame.get(address).cookies
    assert moodle.requests == []
    assert "Shaftwise is registered" in frame.post(address).text
    assert Platform.objects.values(*moodle.settings()).get() == moodle.settings()
    told = moodle.registered
    assert told["initiate_login_uri"] == "http://testserver/lti/login/"
    assert told["jwks_uri"] == "http://testserver/lti/jwks/"
    assert told["redirect_uris"] == [told[TOOL]["target_link_uri"]]
    assert (told["token_endpoint_auth_method"], told["application_type"]) == (
        "private_key_jwt",
        "web",
    )
    assert told[TOOL]["domain"] == "testserver"
    assert "LtiDeepLinkingRequest" in [message["type"] for message in told[TOOL]["messages"]]
    assert frame.post(address).status_code == 403


def test_nobody_else_can_register_or_cause_a_request(
    address, moodle, teacher, administrator, client_of
):
    bare, unchecked = opened_by(moodle, "/lti/register/"), Client(enforce_csrf_checks=True)
    unchecked.force_login(administrator)
    assert Client().post(bare).status_code == 302
    assert client_of(teacher).post(bare).status_code == 403
    assert unchecked.post(bare).status_code == 403
    assert unchecked.get(bare)["X-Frame-Options"] == "DENY"
    assert Client().post(bare + "&code=guess").status_code == 403
    administrator.is_superuser = False
    administrator.save()
    assert Client().post(address).status_code == 403
    assert moodle.requests == []


def test_the_signed_in_administrator_needs_no_code(office, moodle):
    office.post(opened_by(moodle, "/lti/register/"))
    assert Platform.objects.get().issuer == moodle.url


@pytest.mark.parametrize(
    "configuration",
    [
        {"issuer": "http://localhost"},
        {"issuer": None},
        {"registration_endpoint": "http://localhost:1/"},
        {"jwks_uri": "file:///keys"},
    ],
)
def test_a_wrong_configuration_is_refused_and_the_address_still_works(
    address, moodle, client, configuration
):
    moodle.configuration = configuration
    assert client.post(address).status_code == 400
    assert not Platform.objects.exists()
    moodle.configuration = {}
    assert client.post(address).status_code == 200


def test_a_platform_is_registered_by_hand(office, moodle):
    page, fields = reverse("lti:new_platform"), moodle.settings() | {"is_active": "on"}
    errors = office.post(page, fields | {"token_url": "moodle/token.php"}).context["form"].errors
    assert list(errors) == ["token_url"]
    assert office.post(page, fields).status_code == 302
    assert "already registered" in office.post(page, fields).text


def test_the_key_is_made_once_and_a_replaced_one_is_published_for_an_hour(
    client, office, moodle, wait
):
    def published():
        return client.get("/lti/jwks/").json()["keys"]

    assert published() == []
    assert not SigningKey.objects.exists()
    Platform.objects.create(**moodle.settings())
    [first] = published()
    assert published() == [first]
    assert first.keys() == {"kty", "kid", "n", "e", "alg", "use"}
    office.post(reverse("lti:rotate_key"))
    second, old = published()
    assert old == first != second
    wait(hours=1)
    assert published() == [second]


def test_a_backup_holds_the_key(transactional_db, platform, tmp_path):
    call_command("backup", tmp_path / "copy")
    with closing(sqlite3.connect(tmp_path / "copy")) as backup:
        stored = backup.execute("SELECT private_pem FROM lti_signingkey").fetchall()
    assert stored == [(SigningKey.objects.get().private_pem,)]


@pytest.mark.parametrize(
    ("address", "origin"),
    [
        ("https://Moodle.example.edu:443/a?b=c", "https://moodle.example.edu"),
        ("https://moodle.example.edu:8443", "https://moodle.example.edu:8443"),
        ("http://127.0.0.1:8080/", "http://127.0.0.1:8080"),
        ("http://moodle.example.edu/", ""),
        ("http://127.0.0.1.example.edu/", ""),
        ("https://moodle.example.edu@other.example/", ""),
        ("https://moodle.example.edu\\@other.example/", ""),
        ("https://moodle.example.edu; script-src *", ""),
        ("javascript:alert(1)", ""),
    ],
)
def test_what_counts_as_an_address(address, origin):
    assert origin_of(address) == origin
