"""What every request goes through: language, limits, headers and error pages."""

import time

import pytest
from django.db import OperationalError
from django.test import Client

from config import views

pytestmark = pytest.mark.django_db

PAGE = "/accounts/sign-in/"
HTMX = {"HX-Request": "true"}


@pytest.mark.parametrize(
    ("accepted", "language"),
    [
        ("sr", "sr"),
        ("sr-RS,sr;q=0.9,en;q=0.8", "sr"),
        ("sr-Cyrl-RS", "sr"),
        ("sr-Latn", "sr-latn"),
        ("sr-Latn-RS,sr;q=0.9", "sr-latn"),
        ("sr-Latn-BA", "sr-latn"),
        ("kk-KZ,ru-RU;q=0.9", "ru"),
        ("de", "en"),
    ],
)
def test_the_browser_chooses_the_first_language(client, accepted, language):
    assert client.get(PAGE, headers={"Accept-Language": accepted})["Content-Language"] == language


def test_the_switch_outranks_the_browser_and_outlasts_the_visit(client):
    response = client.post("/language/", {"language": "sr-latn", "next": PAGE})
    assert response.cookies["django_language"]["max-age"] == 365 * 86_400
    assert "Korisničko ime" in client.get(response.url, headers={"Accept-Language": "ru"}).text


def test_pages_are_compressed_and_forbid_inline_code(client):
    response = client.get(PAGE, headers={"Accept-Encoding": "gzip"})
    assert response["Content-Encoding"] == "gzip"
    assert "default-src 'self'" in response["Content-Security-Policy"]
    assert "unsafe" not in response["Content-Security-Policy"]


def test_a_missing_page_is_explained_in_the_users_language(client):
    response = client.get("/no/such/page/", headers={"Accept-Language": "ru"})
    assert response.status_code == 404
    assert "Такой страницы нет" in response.text


def test_opening_a_forms_address_is_explained(client):
    response = client.get("/accounts/sign-out/")
    assert (response.status_code, response["Allow"]) == (405, "POST")
    assert "It belongs to a form" in response.text


def test_htmx_gets_one_sentence_that_replaces_nothing(client):
    response = client.get("/no/such/page/", headers=HTMX)
    assert response.text.startswith("There is no such page. ")
    assert response["HX-Reswap"] == "none"


@pytest.mark.parametrize(("fault", "status"), [(KeyError, 500), (OperationalError, 503)])
def test_a_server_fault_shows_no_detail_and_needs_no_database(
    client_of, student, monkeypatch, django_assert_num_queries, fault, status
):
    def fail(*args, **kwargs):
        raise fault("detail")

    client = client_of(student)
    client.raise_request_exception = False
    monkeypatch.setattr(views, "connection", type("Broken", (), {"cursor": fail}))
    with django_assert_num_queries(0):
        response = client.get("/healthz", headers={"Accept-Language": "sr"})
    assert response.status_code == status
    assert "Ваш сачувани рад" in response.text
    assert "detail" not in response.text


@pytest.mark.parametrize(
    ("origin", "fields", "is_offered"),
    [
        ("http://testserver", {"answer": "6,525"}, True),
        ("http://testserver", {"answer": "6,525", "password": "secret"}, False),
        ("http://elsewhere.invalid", {"answer": "6,525"}, False),
    ],
)
def test_only_our_own_outdated_form_can_be_sent_again(origin, fields, is_offered):
    response = Client(enforce_csrf_checks=True).post(PAGE, fields, headers={"Origin": origin})
    assert response.status_code == 403
    assert "The form was not sent" in response.text
    assert ("6,525" in response.text) == is_offered


def test_an_oversized_request_is_refused_unread(client, settings, django_assert_num_queries):
    with django_assert_num_queries(0):
        response = client.post(PAGE, CONTENT_LENGTH=str(settings.MAX_REQUEST_BYTES + 1))
    assert response.status_code == 413


@pytest.mark.parametrize("address", ["/catalogs/?q=%00", "/classes/%00/"])
def test_a_nul_in_the_address_never_reaches_the_database(client, address):
    assert client.get(address).status_code == 400


def test_a_runaway_tab_is_refused_and_its_classmates_are_not(client, settings, monkeypatch):
    def status(session):
        client.cookies["sessionid"] = session
        return client.get("/healthz").status_code

    settings.REQUESTS_PER_BROWSER, settings.REQUESTS_PER_ADDRESS = 2, 4
    assert [status("runaway") for _ in range(5)] == [200, 200, 429, 429, 429]
    assert [status(name) for name in ("second", "third", "fourth")] == [200, 200, 429]
    a_minute_on = time.monotonic() + 60
    monkeypatch.setattr(time, "monotonic", lambda: a_minute_on)
    assert status("runaway") == 200


def test_a_session_is_renewed_by_the_first_work_of_a_day(client, student, password, monkeypatch):
    client.post(PAGE, {"username": "student", "password": password})
    assert "sessionid" not in client.post("/accounts/").cookies
    tomorrow = time.time() + 86_400
    monkeypatch.setattr(time, "time", lambda: tomorrow)
    assert client.post("/accounts/").cookies["sessionid"]["max-age"] == 30 * 86_400
