"""Changing a class's time zone, and what becomes of the times that are still to come."""

from copy import copy
from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from courses import consequences
from courses.clock import spell_time
from courses.models import Assignment, Course


@dataclass(frozen=True)
class Time:
    assignment: Assignment
    label: str
    clock: str  # as it reads now
    same_moment: str  # as it would read in the new zone, if it did not move


@dataclass(frozen=True)
class Move:
    """From the class as it is stored to the same class in another zone."""

    present: Course
    proposed: Course

    def times(self) -> list[Time]:
        """Those that would read otherwise in the new zone, or fall at another moment."""
        return [
            Time(assignment, label, spell_time(when, self.present), spell_time(when, self.proposed))
            for assignment in self.present.assignments.order_by("pk")
            for label, when in _times_of(assignment)
            if when and self._on_same_clock(when) != when
        ]

    def warnings(self) -> list[str]:
        """What keeping the clock times would do at once."""
        warnings = []
        for assignment in self.present.assignments.order_by("pk"):
            moved = self._moved(assignment)
            pairs = (
                (
                    work,
                    consequences.changed(
                        work, assignment=moved, extended_to=self._on_same_clock(work.extended_to)
                    ),
                )
                for work in assignment.current_work()
            )
            warnings += [f"{assignment}: {each}" for each in consequences.on_students(pairs)]
        return warnings

    @transaction.atomic
    def save(self, keep_clock_times: bool) -> None:
        self.present.lock()
        self.proposed.save(update_fields=["name", "time_zone"])
        if not keep_clock_times:
            return
        for assignment in self.present.assignments.order_by("pk"):
            self._moved(assignment).save(update_fields=["opens_at", "due_at"])
            extended = assignment.work.exclude(extended_to=None).select_for_update(no_key=True)
            for work in extended.order_by("pk"):
                work.extended_to = self._on_same_clock(work.extended_to)
                work.save(update_fields=["extended_to"])

    def _moved(self, assignment: Assignment) -> Assignment:
        moved = copy(assignment)
        moved.course = self.proposed
        moved.opens_at = self._on_same_clock(assignment.opens_at)
        moved.due_at = self._on_same_clock(assignment.due_at)
        return moved

    def _on_same_clock(self, when: datetime | None) -> datetime | None:
        """A time that has passed stays: moving it would reopen work, or make attempts late."""
        if when is None or when < timezone.now():
            return when
        return when.astimezone(self.present.zone).replace(tzinfo=self.proposed.zone)


def _times_of(assignment: Assignment) -> list[tuple[str, datetime | None]]:
    extensions = assignment.current_work().exclude(extended_to=None).order_by("extended_to")
    return [
        (_("Opens"), assignment.opens_at),
        (_("Due"), assignment.due_at),
        *(
            (_("Extended to"), when)
            for when in extensions.values_list("extended_to", flat=True).distinct()
        ),
    ]
