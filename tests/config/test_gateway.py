"""The way from a connection to Django, on a real server in a thread."""

import http.client
import socket
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from types import SimpleNamespace

import pytest
import uvicorn
from django.urls import reverse
from django.utils import timezone

from config import admission
from config.admission import Urgency
from config.serving import balance, connections, gateway, network, turns


@pytest.fixture
def site():
    """A server whose application notes each request, and holds those for /slow until released."""
    seen, release = [], threading.Semaphore(0)

    def application(environ, start_response):
        body = environ["wsgi.input"].read()
        seen.append(environ | {"body": body, "began": timezone.now()})
        if environ["PATH_INFO"] == "/slow":
            assert release.acquire(timeout=30)
        is_refused = environ.get(admission.IS_TURNED_AWAY)
        start_response("503 Busy" if is_refused else "200 OK", [("Set-Cookie", " a=b")])
        return (b"x" * 1_000_000 for _ in range(20 * (environ["PATH_INFO"] == "/large")))

    def send(path, body=None, **headers):
        with closing(http.client.HTTPConnection(*address, timeout=30)) as link:
            link.request("GET" if body is None else "POST", path, body, headers)
            response = link.getresponse()
            return response.status, response.read()

    def fill():
        """Take every place but the one that is kept for answers."""
        for _ in range(turns.THREADS - 1):
            pool.submit(send, "/slow")
        while len(seen) < turns.THREADS - 1:
            time.sleep(0.01)

    listener = network.listen("127.0.0.1", 0)
    address = listener.getsockname()
    lightest = balance.shared_record()
    config = uvicorn.Config(
        gateway.Gateway(application, balance.Balance(lightest)),
        http=connections.Connection,
        lifespan="off",
        log_config=None,
    )
    server = uvicorn.Server(config)
    with ThreadPoolExecutor(12) as pool:
        pool.submit(server.run, [listener])
        yield SimpleNamespace(
            send=send,
            seen=seen,
            fill=fill,
            release=release,
            pool=pool,
            address=address,
            lightest=lightest,
        )
        release.release(turns.THREADS)
        server.should_exit = True


def test_a_request_and_a_large_response_arrive_whole(site):
    status, content = site.send("/large?%D1%88=1", iter([b"a=", b"1"]), X_Forged="1", Cookie="c=d")
    [request] = site.seen
    assert (status, len(content)) == (200, 20_000_000)
    assert (request["body"], request["CONTENT_LENGTH"]) == (b"a=1", "3")
    assert (request["QUERY_STRING"], request["HTTP_COOKIE"]) == ("%D1%88=1", "c=d")
    assert "HTTP_X_FORGED" not in request


def test_a_body_over_the_limit_is_measured_but_not_kept(site, settings):
    settings.MAX_REQUEST_BYTES = 100_000
    site.send("/", b"x" * 900_000)
    site.send("/", b"", **{"Content-Length": "1000000000"})
    assert [each["CONTENT_LENGTH"] for each in site.seen] == ["900000", "1000000000"]
    assert all(len(each["body"]) <= 100_000 for each in site.seen)


def test_a_request_arrives_with_its_last_byte_and_holds_no_thread_before(site):
    links = [socket.create_connection(site.address, 30) for _ in range(2 * turns.THREADS)]
    for link in links:
        link.sendall(b"POST /late HTTP/1.1\r\nHost: a\r\nContent-Length: 2\r\n\r\n1")
    assert site.send("/other")[0] == 200
    before_the_end = timezone.now()
    links[0].sendall(b"2")
    assert links[0].recv(12) == b"HTTP/1.1 200"
    for link in links:
        link.close()
    assert site.seen[1][admission.ARRIVED_AT] >= before_the_end
    assert [each["body"] for each in site.seen] == [b"", b"12"]


@pytest.mark.parametrize(
    "sent", [b"", b"GET / HT", b"POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 2\r\n\r\n"]
)
def test_a_connection_that_falls_silent_is_closed(site, monkeypatch, sent):
    for module in (connections, gateway):
        monkeypatch.setattr(module, "QUIET_SECONDS", 0.05)
    with socket.create_connection(site.address, 30) as link:
        link.sendall(sent)
        while link.recv(1000):
            pass
    assert site.seen == []


def test_headers_that_never_end_close_the_connection(site):
    with socket.create_connection(site.address, 30) as link, pytest.raises(ConnectionError):
        link.sendall(b"GET / HTTP/1.1\r\nCookie: ")
        for _ in range(1000):
            link.sendall(b"x" * 100_000)


def test_answers_pass_a_full_queue_forms_wait_and_pages_are_turned_away(site, monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_WAIT_SECONDS", 0.2)
    site.fill()
    form = site.pool.submit(site.send, "/accounts/sign-in/", b"password=1")
    assert site.send(reverse("courses:draft", args=[1]), b"K.speed=1")[0] == 200
    assert site.send("/examples/")[0] == 503
    assert not form.done()
    released = timezone.now()
    site.release.release()
    assert form.result()[0] == 200
    assert site.seen[-1][admission.ARRIVED_AT] < released <= site.seen[-1]["began"]


def test_a_connection_is_given_up_only_while_another_worker_has_less_to_do(site, monkeypatch):
    def closes():
        with closing(http.client.HTTPConnection(*site.address, timeout=30)) as link:
            link.request("POST", reverse("courses:draft", args=[1]), b"K.speed=1")
            return link.getresponse().will_close

    monkeypatch.setattr(balance, "MOST_REQUESTS_AHEAD", 2)
    site.fill()
    assert not closes()
    site.lightest.process, site.lightest.requests = -1, 0
    assert closes()


def test_a_short_stall_turns_nobody_away(site):
    site.fill()
    waiting = [site.pool.submit(site.send, "/") for _ in range(3)]
    time.sleep(0.6)
    waiting.append(site.pool.submit(site.send, "/"))
    time.sleep(0.1)
    site.release.release()
    assert [each.result()[0] for each in waiting] == [200] * 4


def test_a_queue_that_is_too_slow_turns_newcomers_away_at_once(site, monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_WAIT_SECONDS", 60)
    monkeypatch.setattr(turns, "PATIENCE", {Urgency.NEWCOMER: 0.1, Urgency.RETURNING: 60})
    site.fill()
    first = site.pool.submit(site.send, "/", Cookie="sessionid=1")
    time.sleep(1)
    assert site.send("/")[0] == 503
    site.release.release()
    assert first.result()[0] == 200


@pytest.mark.parametrize(
    ("method", "path", "headers", "urgency"),
    [
        ("POST", "{task}", {"HX-Request": "true"}, Urgency.ANSWERS),
        ("GET", "{task}?attempt=1", {}, Urgency.MUST_WAIT),
        ("GET", "{task}", {"Cookie": "sessionid=1"}, Urgency.RETURNING),
        ("GET", "/healthz", {}, Urgency.MUST_WAIT),
        ("GET", "/static/site/theme.css", {}, Urgency.MUST_WAIT),
        ("POST", "/accounts/sign-in/", {"HX-Request": "true"}, Urgency.NEWCOMER),
        ("GET", "/no/such/page/", {}, Urgency.NEWCOMER),
    ],
)
def test_urgency(rf, method, path, headers, urgency):
    request = rf.generic(
        method, path.format(task=reverse("courses:task", args=[1])), headers=headers
    )
    assert admission.urgency_of(request) is urgency


def test_the_page_that_turns_away_retries_by_itself_and_needs_no_database(client):
    response = client.get(
        "/classes/", headers={"Accept-Language": "ru"}, **{admission.IS_TURNED_AWAY: True}
    )
    assert response.status_code == 503
    assert 3 <= int(response["Refresh"]) == int(response["Retry-After"]) <= 10
    assert 'lang="ru"' in response.text
    assert response["Cache-Control"] == "no-store"
