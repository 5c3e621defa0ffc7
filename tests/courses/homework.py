"""The lecture's first exercise as a homework, and a student's browser to do it in."""

from datetime import timedelta

import lxml.html
from django.urls import reverse
from django.utils import timezone

from courses.models import Assignment

EXERCISE = {
    "format": 1,
    "title": "Homework 1",
    "conventions": {"torque_constant": 9549},
    "motor": {"speed": 750},
    "elements": [
        {"id": "K", "type": "flat_belt", "ratio": 2.8, "efficiency": 0.96},
        {"id": "Z12", "type": "spur", "ratio": 2.5, "efficiency": 0.98},
        {"id": "S1", "type": "output", "torque": 440},
        {"id": "Z34", "type": "spur", "after": "Z12", "efficiency": 0.98},
        {"id": "S2", "type": "output", "torque": 210},
    ],
    "groups": [{"id": "R", "elements": ["Z12", "Z34"], "ratio": 5}],
}
TABLE = [{"S1.torque": 440.0}, {"S1.torque": 600.0}, {"S1.torque": 800.0}]
QUESTIONS = [("K.speed", 1), ("S1.power", 1), ("K.power", 1), ("motor.power", 2)]
RIGHT = {"K.speed": "267,86", "S1.power": "4,937", "K.power": "6,264", "motor.power": "6,525"}
# 6.264 · 0.96, where it should be divided: three of five weights are earned.
BELT_SLIP = RIGHT | {"motor.power": "6,013"}
# 7 kW is wrong, and 7 / 0.96 follows from it.
CARRIED = RIGHT | {"K.power": "7", "motor.power": "7,292"}


def url(name, *subjects):
    return reverse(f"courses:{name}", args=[getattr(each, "pk", each) for each in subjects])


def text_of(response):
    return " ".join(lxml.html.fromstring(response.text).text_content().split())


def form_of(response, selector="//main//form[1]"):
    """What a browser would send from a page's form, untouched."""
    return dict(lxml.html.fromstring(response.text).xpath(selector)[0].form_values())


def confirm(client, question, **fields):
    """Say yes on a page that asks before it saves."""
    [button] = lxml.html.fromstring(question.text).xpath("//button[@name='confirmed']")
    data = form_of(question, "//form[.//button[@name='confirmed']]") | fields
    address = question.request["PATH_INFO"]
    return client.post(address, data | {"confirmed": button.get("value")}, follow=True)


def correct(client, preview, *unticked, **fields):
    """Send a table's preview back, with these controls changed and these rows unticked."""
    data = form_of(preview, "//form[@id='table-form']") | fields
    data = {name: value for name, value in data.items() if name not in unticked}
    return client.post(preview.request["PATH_INFO"], data, follow=True)


def change(assignment, **fields):
    Assignment.objects.filter(pk=assignment.pk).update(**fields)
    assignment.refresh_from_db()


def hours_from_now(hours):
    return timezone.now() + timedelta(hours=hours)


class Desk:
    def __init__(self, client, student, assignment):
        self.client, self.student, self.assignment = client, student, assignment
        self.url = url("task", assignment)

    @property
    def work(self):
        return self.assignment.work.get(enrolment__user=self.student)

    def page(self):
        return self.client.get(self.url)

    def tab(self):
        return form_of(self.page(), "//form[@id='sheet']")

    def submit(self, answers, tab=None):
        return self.client.post(self.url, (tab or {}) | answers)

    def autosave(self, answers):
        return self.client.post(url("draft", self.assignment), answers)

    def solution(self):
        """Past the warning, if there is one."""
        address = url("solution", self.assignment)
        self.client.post(address)
        return self.client.get(address)
