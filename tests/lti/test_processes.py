"""Real server processes on one database: no part of a launch or of the queue is in memory."""

import socket
import time
from contextlib import ExitStack
from urllib.parse import parse_qsl, urlsplit

import pytest
import requests

from tests.config import conftest
from tests.courses.homework import RIGHT

new_site = conftest.new_site

WITHOUT_A_PLATFORM = """
import sys, threading
from django.test import Client
from config.preparation import prepare_database
prepare_database()
for address in ("/healthz", "/lti/jwks/", "/lti/login/"):
    Client(SERVER_NAME="localhost").get(address)
for thread in threading.enumerate():
    if thread.name == "marks":
        thread.join(30)
print("threads:", threading.active_count())
print("loaded:", {"pylti1p3", "jwt", "cryptography", "requests"} & set(sys.modules))
"""
WITH_A_CLASS = """
from accounts.models import User
from courses import assignments, classes
from drives import service
from lti.models import Platform
from tests.courses.homework import EXERCISE, QUESTIONS, TABLE
course = classes.create_course(User.objects.create(username="teacher", is_teacher=True), "Class")
Platform.objects.create(**%r).links.create(course=course, deployment_id="7", context_id="2")
catalog = service.snapshot_catalog()
made = course.assignments.create(document=EXERCISE, catalog=catalog, questions=QUESTIONS)
assignments.use_table(made, TABLE[:1])
assignments.publish(made)
"""


@pytest.fixture
def serve():
    with ExitStack() as running:

        def start(site):
            with socket.create_server(("127.0.0.1", 0)) as free:
                port = free.getsockname()[1]
            process = running.enter_context(site.start("serve", "--port", str(port)))
            running.callback(process.kill)
            assert any("is running" in line for line in process.stdout)
            return process, f"http://localhost:{port}"

        yield start


def test_any_process_takes_any_step_and_a_killed_ones_marks_arrive(new_site, serve, moodle):
    site = new_site()
    printed = site.python(WITHOUT_A_PLATFORM + WITH_A_CLASS % moodle.settings())
    assert "threads: 1\nloaded: set()" in printed
    (killed, first), (_process, second) = serve(site), serve(site)
    moodle.tool, browser = first, requests.Session()
    moodle.tool_keys = browser.get(f"{second}/lti/jwks/").json()
    assert browser.get(f"{first}/lti/jwks/").json() == moodle.tool_keys

    def token_for(user):
        login = moodle.login_address(user, custom={"shaftwise_assignment": "1"})
        sent_on = browser.get(login + "&own_window=1", allow_redirects=False).headers["Location"]
        return moodle.authorise(dict(parse_qsl(urlsplit(sent_on).query)))

    fields = token_for("11")
    task = browser.post(f"{second}/lti/launch/", fields)
    assert task.url == f"{second}/classes/tasks/1/"
    assert "used before" in browser.post(f"{first}/lti/launch/", fields).text

    moodle.faults["items"] = (503, "", {})
    answers = RIGHT | {"csrfmiddlewaretoken": browser.cookies["csrftoken"]}
    assert browser.post(f"{first}/classes/tasks/1/", answers).ok
    eventually(lambda: "/items/1/scores" in moodle.requests)
    killed.kill()
    moodle.faults.clear()
    site.python(TIME_PASSES)
    # A newcomer wakes the other process's sender, which would otherwise look in ten seconds.
    moodle.tool = second
    browser.post(f"{second}/lti/launch/", token_for("12"))
    eventually(lambda: moodle.grades == {("1", "11"): 100})


TIME_PASSES = """
from django.utils import timezone
from lti.models import Delivery, Platform
Delivery.objects.update(due_at=timezone.now(), leased_until=None)
Platform.objects.update(paused_until=None)
"""


def eventually(is_so):
    deadline = time.monotonic() + 60
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.05)
