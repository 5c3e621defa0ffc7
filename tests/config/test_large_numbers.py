"""A number too large for the database names nothing, wherever it is sent."""

import re

import pytest
from django.contrib import admin
from django.urls import URLResolver, get_resolver, reverse

from courses import assignments
from courses.classes import create_course
from tests.courses.homework import EXERCISE

LARGE = str(10**20 - 1)


def routes(patterns, prefix="/"):
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, prefix + str(each.pattern))
        else:
            yield prefix + str(each.pattern)


@pytest.fixture
def browsing(catalogs, administrator, client_of):
    client = client_of(administrator)
    client.raise_request_exception = False
    return client


def test_in_any_route(browsing, administrator):
    assignment = assignments.create_assignment(create_course(administrator, "Class"), EXERCISE)
    known = {"course_id": assignment.course_id, "assignment_id": assignment.pk, "topic": "branches"}
    addresses = [
        re.sub(
            r"<\w+:(\w+)>",
            lambda part: str(known.get(part[1], 1)),
            route.replace(number, LARGE),
        )
        for route in routes(get_resolver().url_patterns)
        for number in re.findall(r"<int:\w+>|<path:object_id>", route)
        if not route.startswith("/admin/") or route.endswith("/change/")
    ]
    assert browsing.get(f"/classes/tasks/{LARGE}/").status_code == 404
    assert f"/classes/tasks/{LARGE}/" in addresses
    failed = [
        (send.__name__, address)
        for address in addresses
        for send in (browsing.get, browsing.post)
        if send(address).status_code >= 500
    ]
    assert failed == []


@pytest.mark.parametrize("number", [LARGE, f"-{LARGE}", "9" * 5000], ids=["large", "minus", "long"])
def test_in_a_query_or_a_form(browsing, administrator, number):
    course = create_course(administrator, "Class")
    pages = ["catalogs:motors", "catalogs:reducers", "builder:schemes", "practice:new"]
    addresses = [*map(reverse, pages), reverse("courses:gradebook", args=[course.pk])]
    for name in ("page", "series", "level", "poles", "stages"):
        for address in addresses:
            assert browsing.get(address, {name: number}).status_code < 500, (address, name)
    if number == LARGE:
        for model in filter(lambda each: each._meta.auto_field, admin.site._registry):
            address = reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")
            chosen = {"action": "delete_selected", "_selected_action": number}
            assert browsing.post(address, chosen).status_code < 500, address
        motors = reverse("admin:catalogs_motor_changelist")
        assert browsing.get(motors, {"series__id__exact": number}).status_code < 500
