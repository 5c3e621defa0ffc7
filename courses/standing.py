"""What a student may do and see on an assignment at one moment. Every limit is decided here."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from courses.models import Feedback, Release, Work


@dataclass(frozen=True)
class Standing:
    work: Work
    now: datetime = field(default_factory=timezone.now)

    @property
    def has_opened(self) -> bool:
        opens_at = self.work.assignment.opens_at
        return opens_at is None or opens_at <= self.now

    @property
    def due_at(self) -> datetime | None:
        due_at, extended_to = self.work.assignment.due_at, self.work.extended_to
        return max(due_at, extended_to) if due_at and extended_to else due_at

    @property
    def closes_at(self) -> datetime | None:
        """The last time for late work. An extension changes it only if the extension is later."""
        closes_at, due_at = self.work.assignment.closes_at, self.due_at
        return max(closes_at, due_at) if closes_at and due_at else None

    @property
    def is_late(self) -> bool:
        return self._is_past(self.due_at)

    @property
    def has_closed(self) -> bool:
        return self._is_past(self.closes_at)

    def _is_past(self, limit: datetime | None) -> bool:
        # "Due at 23:59" includes that minute.
        return limit is not None and self.now >= limit + timedelta(minutes=1)

    @property
    def penalty(self) -> int:
        return self.work.assignment.late_penalty if self.is_late else 0

    @property
    def attempts_allowed(self) -> int:
        return self.work.assignment.attempts + self.work.extra_attempts

    @property
    def attempts_spent(self) -> int:
        return self.work.attempts_used - self.work.drafts_marked

    @property
    def attempts_left(self) -> int:
        return max(self.attempts_allowed - self.attempts_spent, 0)

    @property
    def is_finished(self) -> bool:
        """Out of attempts, or told that all is right."""
        return not self.attempts_left or self._knows_all_is_right

    @property
    def _knows_all_is_right(self) -> bool:
        return self.work.all_right and self.work.assignment.feedback > Feedback.NOTHING

    @property
    def solution_costs_variant(self) -> bool:
        """Whether opening the solution now would mean new numbers, should the work reopen."""
        return not (self.work.solution_seen or self._knows_all_is_right)

    @property
    def needs_new_numbers(self) -> bool:
        return self.work.solution_seen and not (self.has_closed or self.is_finished)

    @property
    def obstacle(self) -> str:
        """Why no attempt is taken now, or nothing if one is."""
        if not self.has_opened:
            return _("This assignment has not opened yet.")
        if self.has_closed:
            return _("This assignment has closed.")
        if not self.attempts_left:
            return _("You have used all your attempts.")
        if self.is_finished:
            return _("All your answers are right.")
        if self.work.solution_seen:
            return _("You have seen the solution, so no more attempts are taken.")
        return ""

    @property
    def can_submit(self) -> bool:
        return not self.obstacle

    @property
    def solution_is_open(self) -> bool:
        release = self.work.assignment.release
        if release == Release.NEVER or not self.has_opened:
            return False
        waits_for_close = release == Release.CLOSED and self.closes_at is not None
        return self.has_closed or (self.is_finished and not waits_for_close)

    @property
    def feedback(self) -> Feedback:
        if self.solution_is_open:
            return Feedback.DIAGNOSIS
        is_over = self.has_closed or (self.closes_at is None and self.is_finished)
        return Feedback(max(self.work.assignment.feedback, is_over))

    @property
    def shows_score(self) -> bool:
        is_told = self.work.overridden or self.feedback >= Feedback.SCORE
        return self.work.score is not None and is_told
