"""What a platform should know about a student's work: the gradebook's mark, once it is shown."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Self

from django.db.models import OuterRef, QuerySet, Subquery

from courses.models import Work
from courses.standing import Standing
from lti.models import Activity, Identity


@dataclass(frozen=True)
class Report:
    subject: str  # empty for a student who did not come from the platform
    score: Decimal | None
    attempts: int
    edition: int
    changes_at: datetime | None  # the close, which can show a mark, make one or make it zero

    @classmethod
    def of(cls, activity: Activity, work: Work) -> Self:
        """`work` comes from `reported_work`."""
        standing = Standing(work)
        score = work.score if standing.shows_score else None
        if work.score is None and standing.has_closed:
            score = Decimal("0.0")
        closes_at = None if standing.has_closed else standing.closes_at
        return cls(
            subject=getattr(work, "subject", None) or "",
            score=score,
            attempts=work.attempts_used,
            edition=activity.edition,
            changes_at=closes_at and closes_at + timedelta(minutes=1),
        )

    @property
    def activity_progress(self) -> str:
        if self.score is not None:
            return "Completed"
        return "Submitted" if self.attempts else "Initialized"

    @property
    def grading_progress(self) -> str:
        if self.score is not None:
            return "FullyGraded"
        return "Pending" if self.attempts else "NotReady"

    @property
    def fingerprint(self) -> str:
        """Empty while there is nothing to tell."""
        if self.score is None and not self.attempts:
            return ""
        return f"{self.edition} {self.attempts} {self.score} {self.subject}"

    def differs_from(self, sent: str) -> bool:
        return bool(self.subject) and self.fingerprint != sent


def reported_work(activity: Activity) -> QuerySet[Work]:
    """The work of current students on a published assignment, each with the platform's user id."""
    identity = Identity.objects.filter(
        issuer=activity.link.platform.issuer, user=OuterRef("enrolment__user")
    )
    work = Work.objects.filter(
        assignment=activity.assignment_id,
        assignment__published_at__isnull=False,
        enrolment__removed=False,
    )
    subject = Subquery(identity.values("subject"))
    return work.annotate(subject=subject).prefetch_related("assignment__course")
