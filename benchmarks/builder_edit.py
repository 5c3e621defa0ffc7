"""A builder edit against a bare template view with a session: the target is 10 times at most.

Both go through the whole middleware stack, on a scratch SQLite database, in process CPU time.
"""

import os
import re
import tempfile
import time
from collections.abc import Callable
from itertools import count
from typing import Any
from urllib.parse import urlencode

import django
from django.http import HttpRequest, HttpResponse
from django.template import engines
from django.urls import include, path

ROUNDS, CALLS = 9, 30
urlpatterns: list[Any] = []


def bare_view() -> Callable[[HttpRequest], HttpResponse]:
    page = engines["django"].from_string("<!DOCTYPE html><title>Bare</title><p>{{ visitor }}</p>")
    return lambda request: HttpResponse(
        page.render({"visitor": request.session["visitor"]}, request)
    )


def requests() -> dict[str, Callable[[], object]]:
    from django.test import Client

    client = Client(SERVER_NAME="localhost", headers={"HX-Request": "true"})
    url = client.post("/schemes/new/", {"source": "belt-and-reducer"})["Location"]
    numbers = count()

    # A browser posts every box of the open form, the empty ones too.
    boxes = dict.fromkeys(
        re.findall(r'id="id_([\w-]+)_notes"', client.get(f"{url}?open=part:K").text), ""
    )
    boxes |= {"id": "K", "type": "flat_belt", "after": "motor", "efficiency": "0,96"}

    def post(action: str, **typed: str) -> None:
        form = {"action": action, "open": "part:K", "version": "1", "tab": "benchmark"}
        body = urlencode(form | boxes | typed)
        status = client.post(url, body, "application/x-www-form-urlencoded").status_code
        assert status == 200, status

    def new_ratio() -> str:
        return f"2,{8000 + next(numbers)}"

    return {
        "bare template view": lambda: client.get("/bare/"),
        "a value typed": lambda: post("type", ratio=new_ratio()),
        "a value typed, then another form opened": lambda: post("open:part:Z12", ratio=new_ratio()),
    }


def measure() -> None:
    from django.conf import settings
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    from config.preparation import prepare_database

    prepare_database()
    urlpatterns.extend([path("bare/", bare_view()), path("", include(settings.ROOT_URLCONF))])
    settings.ROOT_URLCONF = __name__
    sends = requests()
    best = dict.fromkeys(sends, float("inf"))
    for _ in range(ROUNDS):
        for name, send in sends.items():
            start = time.process_time()
            for _ in range(CALLS):
                send()
            best[name] = min(best[name], (time.process_time() - start) / CALLS)
    for name, send in sends.items():
        with CaptureQueriesContext(connection) as queries:
            send()
        ratio = best[name] / best["bare template view"]
        print(f"{name:42}{best[name] * 1000:6.2f} ms {ratio:5.1f} times {len(queries):2} queries")
    connection.close()


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(SHAFTWISE_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="config.settings")
        django.setup()
        measure()


if __name__ == "__main__":
    main()
