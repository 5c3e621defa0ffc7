"""A builder edit against a bare template view with a session: the target is 10 times at most.

Both go through the whole middleware stack, on a scratch SQLite database, in process CPU time.
The drive is a belt and a two-stage gearbox with two outputs. Each figure is a median.
"""

import re
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from html import unescape
from itertools import count
from statistics import median
from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.template import engines
from django.urls import include, path

from benchmarks.scratch import on_a_scratch_site

ROUNDS = 150
BARE = "bare template view"
urlpatterns: list[Any] = []


def bare_view() -> Callable[[HttpRequest], HttpResponse]:
    page = engines["django"].from_string("<!DOCTYPE html><title>Bare</title><p>{{ visitor }}</p>")
    return lambda request: HttpResponse(
        page.render({"visitor": request.session["visitor"]}, request)
    )


class Student:
    """Sends what the page's script does: every box of the open form, the empty ones too."""

    def __init__(self) -> None:
        from django.test import Client

        self.client = Client(SERVER_NAME="localhost", headers={"HX-Request": "true"})
        self.url = self.client.post("/schemes/new/", {"source": "belt-and-reducer"})["Location"]
        self.boxes = _boxes(self.client.get(f"{self.url}?open=part:Z12").text)
        self.numbers = count(1)
        self.spent = 0.0
        self.queries = 0

    def send(self, action: str, **typed: str) -> None:
        from django.db import connection

        self.boxes |= typed
        body = urlencode(self.boxes | {"action": action})
        self.queries = 0
        with connection.execute_wrapper(self._count):
            start = time.process_time()
            if action == "bare":
                response = self.client.get("/bare/")
            else:
                response = self.client.post(self.url, body, "application/x-www-form-urlencoded")
            self.spent = time.process_time() - start
        assert response.status_code == 200, response.status_code
        assert "notice-bad" not in response.text, action
        is_redrawn = "innerHTML:#parts" in response.text
        self.boxes = ({} if is_redrawn else self.boxes) | _boxes(response.text)

    def _count(self, execute: Callable[..., object], *arguments: object) -> object:
        self.queries += 1
        return execute(*arguments)

    def round_of_edits(self) -> Iterator[str]:
        """Names each request after making it. The drive ends in the shape that it began with."""
        from drives.calc.solver import forget_plans

        for _ in range(3):  # so that it is measured warm, at its fastest
            self.send("bare")
        yield BARE
        self.send("type", ratio=f"2,{5000 + next(self.numbers)}")
        yield "a value typed in a new box"
        self.send("type", ratio=f"2,{5000 + next(self.numbers)}")
        yield "more typed in the same box"
        self.send("open:part:Z34")
        yield "another form opened"
        self.send("earlier")
        yield "an element moved"
        self.send("undo")
        yield "undo"
        self.send("append:spur")
        yield "an element added"
        self.send("remove")
        yield "an element removed"
        if next(self.numbers) % 10 == 0:
            forget_plans()
            self.send("append:spur")
            yield "added, in a shape not planned before"
            self.send("remove")
        self.send("open:part:Z12")


def _boxes(html: str) -> dict[str, str]:
    found = re.findall(r'<input type="(?:text|hidden)"\s+name="(\S+)"\s+value="(.*?)"', html)
    return {name: unescape(value) for name, value in found}


def measure() -> None:
    from django.conf import settings
    from django.db import connection

    from config.preparation import prepare_database

    prepare_database()
    urlpatterns.extend([path("bare/", bare_view()), path("", include(settings.ROOT_URLCONF))])
    settings.ROOT_URLCONF = __name__
    student, times, queries = Student(), defaultdict(list), {}
    for _ in range(ROUNDS):
        for name in student.round_of_edits():
            times[name].append(student.spent)
            queries[name] = student.queries
    for name, spent in times.items():
        usual, ratio = median(spent), median(spent) / median(times[BARE])
        print(f"{name:38}{usual * 1000:6.2f} ms {ratio:5.1f} times {queries[name]:2} queries")
    connection.close()


if __name__ == "__main__":
    on_a_scratch_site(measure)
