"""A registered platform whose course is a class with one published assignment."""

from datetime import timedelta
from functools import cache, partial

import pytest
from django.test import Client
from django.utils import timezone
from jwt.algorithms import RSAAlgorithm

from courses import assignments
from courses.classes import create_course
from courses.standing import Standing
from drives import service
from lti import keys
from lti.message import ASSIGNMENT_PARAMETER
from lti.models import Platform, SigningKey
from lti.protocol import services
from tests.courses.homework import EXERCISE, QUESTIONS, TABLE, Desk, hours_from_now
from tests.lti.moodle import DEPLOYMENT, INSTRUCTOR, Moodle, Registration, Visitor, key_pair

# Loading a private key checks its primes, which would take most of these tests' time.
_load_key = cache(partial(RSAAlgorithm.prepare_key, RSAAlgorithm(RSAAlgorithm.SHA256)))
_jwk_of = cache(Registration.get_jwk)


@pytest.fixture
def moodle(monkeypatch):
    monkeypatch.setattr(RSAAlgorithm, "prepare_key", staticmethod(_load_key))
    monkeypatch.setattr(Registration, "get_jwk", staticmethod(_jwk_of))
    monkeypatch.setattr(services, "_tokens", {})
    started = Moodle()
    yield started
    started.stop()


@pytest.fixture
def platform(db, moodle):
    private, public = key_pair("tool")
    SigningKey.objects.create(
        number=1, private_pem=private, public_jwk=Registration.get_jwk(public)
    )
    moodle.tool_keys = {"keys": keys.published()}
    return Platform.objects.create(**moodle.settings())


@pytest.fixture
def course(platform, teacher):
    made = create_course(teacher, "Class")
    platform.links.create(deployment_id=DEPLOYMENT, context_id="2", course=made)
    return made


@pytest.fixture
def assignment(course):
    made = course.assignments.create(
        title="Homework 1",
        document=EXERCISE,
        catalog=service.snapshot_catalog(),
        questions=QUESTIONS,
        due_at=hours_from_now(24),
    )
    assignments.use_table(made, TABLE[:1])
    assignments.publish(made)
    return made


@pytest.fixture
def custom(assignment):
    return {ASSIGNMENT_PARAMETER: str(assignment.pk)}


@pytest.fixture
def learner(moodle, platform):
    return Visitor(moodle, Client(), "11")


@pytest.fixture
def instructor(moodle, platform):
    return Visitor(moodle, Client(), "3", INSTRUCTOR)


@pytest.fixture
def desk(learner, assignment, custom):
    return Desk(learner.client, learner.launch(custom=custom).context["user"], assignment)


@pytest.fixture
def wait(monkeypatch):
    """Move the site's clock on."""
    now, passed = timezone.now, [timedelta()]
    begin = Standing.__init__
    monkeypatch.setattr(timezone, "now", lambda: now() + sum(passed, timedelta()))
    monkeypatch.setattr(
        Standing, "__init__", lambda self, work, now=None: begin(self, work, now or timezone.now())
    )
    return lambda **time: passed.append(timedelta(**time))
