import http.client
import re
import shutil
import signal
import socket
import sqlite3
import threading
from contextlib import closing, contextmanager
from types import SimpleNamespace

import ifaddr
import pytest
import waitress
from django.conf import settings
from django.contrib.staticfiles import finders
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command

from benchmarks.postgres import free_port
from config import environment, serving


@contextmanager
def served(site, **variables):
    port = free_port()
    process = site.start("serve", "--port", str(port), **variables)

    def get(path, **headers):
        with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as link:
            link.request("GET", path, headers={k.replace("_", "-"): v for k, v in headers.items()})
            response = link.getresponse()
            response.body = response.read()
            return response

    try:
        printed = "".join(process.stdout.readline() for _ in range(5))
        yield SimpleNamespace(get=get, printed=printed, port=port, process=process)
    finally:
        process.terminate()
        errors = process.communicate(timeout=30)[1]
    assert "Traceback" not in errors


def test_an_empty_folder_becomes_a_site_that_can_then_go_behind_a_proxy(new_site):
    site = new_site()
    with served(site) as server:
        assert f"running at http://127.0.0.1:{server.port}/" in server.printed
        assert server.get("/healthz").status == 200
        assert server.get("/healthz", Host="elsewhere.invalid").status == 400
        link = re.search(r"/accounts/code/\S+", server.printed)[0]
        page = server.get(link).body.decode()
        assert "Become the administrator" in page
        style = server.get(re.search(r"/static/\S+\.css", page)[0], Accept_Encoding="gzip, br")
        assert style.getheader("Content-Encoding") == "gzip"
        assert "immutable" in style.getheader("Cache-Control")
        assert "Secure" not in server.get(link).getheader("Set-Cookie")
    key = (site.folder / "secret/key").read_text()

    with served(site, SHAFTWISE_URL="https://drives.example.edu") as server:
        assert "https://drives.example.edu/accounts/code/" in server.printed
        assert server.get("/healthz").status == 200
        assert server.get(link).getheader("Location") == f"https://drives.example.edu{link}"
        proxied = server.get(link, Host="drives.example.edu", X_Forwarded_Proto="https")
        assert proxied.status == 200
        assert "Secure" in proxied.getheader("Set-Cookie")
        assert proxied.getheader("Strict-Transport-Security")
    assert (site.folder / "secret/key").read_text() == key


@pytest.mark.skipif(not hasattr(signal, "SIGHUP"), reason="Windows has no SIGHUP")
def test_closing_the_terminal_leaves_all_data_in_the_database_file(new_site, tmp_path):
    site = new_site(on_sqlite=True)
    database = site.folder / "shaftwise.sqlite3"
    # A shell that closes sends the signal on, so it can come twice.
    with served(site) as server, closing(sqlite3.connect(database)) as other:
        assert server.get("/healthz").status == 200
        with other:
            other.execute("UPDATE config_preparation SET digest = 'the last change'")
        server.process.send_signal(signal.SIGHUP)
        server.process.send_signal(signal.SIGHUP)
        assert server.process.wait(30) == 0
        shutil.copyfile(database, tmp_path / "copy")
    with closing(sqlite3.connect(tmp_path / "copy")) as copy:
        stored = copy.execute("SELECT digest FROM config_preparation").fetchall()
    assert stored == [("the last change",)]


def test_a_port_in_use_is_explained():
    with (
        socket.create_server(("127.0.0.1", 0)) as taken,
        pytest.raises(CommandError, match="--port"),
    ):
        call_command("serve", port=taken.getsockname()[1])


def test_a_classroom_is_told_the_address_on_its_network_first(monkeypatch):
    own = ["127.0.0.1", "172.17.0.1", ("fe80::1", 0, 2), "169.254.3.4", "192.168.1.20"]
    adapters = [SimpleNamespace(ips=[SimpleNamespace(ip=ip)]) for ip in own]
    monkeypatch.setattr(ifaddr, "get_adapters", lambda: adapters)
    assert serving.addresses(serving.EVERY_INTERFACE, 8000) == [
        "http://192.168.1.20:8000",
        "http://172.17.0.1:8000",
        "http://127.0.0.1:8000",
    ]


@pytest.mark.parametrize("url", ["example.edu", "http://example.edu", "https://example.edu/sub"])
def test_a_public_address_that_cannot_work_is_refused(monkeypatch, url):
    monkeypatch.setenv("SHAFTWISE_URL", url)
    with pytest.raises(ImproperlyConfigured, match="must look like"):
        environment.site_url()


def test_every_static_file_that_a_template_names_exists():
    named = {
        name
        for path in (settings.RESOURCE_DIR / "templates").rglob("*.html")
        for name in re.findall(r"{% static ['\"](.+?)['\"]", path.read_text(encoding="utf-8"))
    }
    assert named
    assert [name for name in named if not finders.find(name)] == []


def test_a_response_larger_than_every_buffer_arrives_whole():
    def application(environ, start_response):
        start_response("200 OK", [])
        return (b"x" * 1_000_000 for _ in range(20))

    listener = serving.listen("127.0.0.1", 0)
    server = waitress.create_server(application, sockets=[listener], outbuf_high_watermark=2**20)
    server.channel_class = serving.Channel
    loop = threading.Thread(target=server.run, daemon=True)
    loop.start()
    with closing(http.client.HTTPConnection(*listener.getsockname(), timeout=30)) as link:
        link.request("GET", "/", headers={"Connection": "close"})
        assert len(link.getresponse().read()) == 20_000_000
    server.task_dispatcher.shutdown()
    server.trigger.pull_trigger(server.close)
    loop.join(10)
