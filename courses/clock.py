"""Formats times in a class's time zone."""

from datetime import datetime

from django.utils.formats import date_format
from django.utils.translation import pgettext

from courses.models import Course


def spell_time(when: datetime, course: Course) -> str:
    return date_format(when.astimezone(course.zone), pgettext("date format", "j F Y, H:i"))
