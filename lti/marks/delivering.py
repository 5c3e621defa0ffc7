"""Works through the queue. Any number of processes may do so at once, and be killed at any point.

A row says only that a student's work should be looked at. The mark is read when it is sent, so a
retry never sends an old one. No transaction is open while the platform is being waited for.
"""

import logging
from datetime import datetime, timedelta

from django.db import IntegrityError, transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from courses import drafts
from lti import keys
from lti.failures import Failure, PlatformError
from lti.models import Activity, Delivery, Platform
from lti.report import Report, reported_work

LEASE = timedelta(minutes=3)  # longer than the time-outs of one delivery together
PAUSE = timedelta(seconds=30)
LONGEST_DELAY = timedelta(hours=1)
MOST_REFUSALS = 30  # about a day of them
_UNKNOWN = "?"  # a request was started, and may or may not have arrived
_OF_THE_PLATFORM = (Failure.UNREACHABLE, Failure.NO_ACCESS)

logger = logging.getLogger(__name__)


@transaction.atomic
def schedule(activity_id: int, work_id: int, when: datetime) -> None:
    row = Delivery(activity_id=activity_id, work_id=work_id)
    Delivery.objects.bulk_create([row], ignore_conflicts=True)
    Delivery.objects.filter(activity=activity_id, work=work_id).update(
        due_at=when, tries=0, version=F("version") + 1
    )


def deliver_due() -> None:
    """Send all that is due now."""
    for activity in Activity.objects.filter(needs_review=True, link__platform__is_active=True):
        _review(activity)
    while delivery := _due().order_by("due_at", "pk").first():
        lease = timezone.now() + LEASE
        free = Delivery.objects.filter(
            pk=delivery.pk, version=delivery.version, leased_until=delivery.leased_until
        )
        if free.update(leased_until=lease, version=F("version") + 1):
            delivery.version += 1
            delivery.leased_until = lease
            try:
                _deliver(delivery)
            except Exception:
                # It is tried again when its lease ends, and holds up no other.
                logger.exception("A mark could not be sent")


def _due() -> QuerySet[Delivery]:
    now = timezone.now()
    platforms = Platform.objects.filter(is_active=True).exclude(paused_until__gt=now)
    return Delivery.objects.filter(
        Q(leased_until=None) | Q(leased_until__lte=now),
        due_at__lte=now,
        activity__link__platform__in=platforms,
    ).select_related("activity__link__platform")


def _review(activity: Activity) -> None:
    """Queue what differs from what was sent, and what will change at the close.

    The flag is cleared first, so that a change meanwhile sets it again. A review that is cut short
    is made up for when a sender next starts.
    """
    if not Activity.objects.filter(pk=activity.pk, needs_review=True).update(needs_review=False):
        return
    activity.refresh_from_db()
    deliveries = {each.work_id: each for each in activity.deliveries.all()}
    for work in reported_work(activity):
        report, known = Report.of(activity, work), deliveries.get(work.pk) or Delivery()
        if known.failure and known.tries:
            continue  # it has a time for its next try, or waits for the teacher
        has_news = report.differs_from(known.sent) or drafts.is_due(work)
        when = timezone.now() if has_news else report.changes_at
        if when and report.subject and (known.due_at is None or when < known.due_at):
            try:
                schedule(activity.pk, work.pk, when)
            except IntegrityError:
                continue  # the work was deleted meanwhile


def _deliver(delivery: Delivery) -> None:
    activity, leased = delivery.activity, _leased(delivery)
    rows = reported_work(activity).filter(pk=delivery.work_id)
    drafts.submit_closed(rows)
    # Moodle refuses a score unless its timestamp is at least a second after the last one's.
    timestamp = timezone.now()
    if delivery.stamped_at:
        timestamp = max(timestamp, delivery.stamped_at + timedelta(seconds=1))
    work = rows.first()
    report = Report.of(activity, work) if work else None
    if report and report.differs_from(delivery.sent):
        if not leased.update(sent=_UNKNOWN, stamped_at=timestamp):
            return
        try:
            _send(activity, report, timestamp)
        except PlatformError as error:
            _note_failure(delivery, error, report.changes_at)
            return
        leased.update(sent=report.fingerprint)
    _release(delivery, report.changes_at if report else None, tries=0, failure="", detail="")


def _send(activity: Activity, report: Report, timestamp: datetime) -> None:
    from lti.protocol import services

    if services.SCORE not in activity.scopes:
        raise PlatformError(Failure.NO_COLUMN)
    key = keys.current()
    if not activity.column_url:
        activity.column_url = services.find_column(activity, key)
        unknown = Activity.objects.filter(pk=activity.pk, column_url="")
        unknown.update(column_url=activity.column_url)
    services.send_score(activity, key, report, timestamp)


def _note_failure(delivery: Delivery, error: PlatformError, changes_at: datetime | None) -> None:
    platform, now, tries = delivery.activity.link.platform, timezone.now(), delivery.tries + 1
    level = logging.WARNING if tries == 1 else logging.DEBUG
    logger.log(level, "A mark did not reach %r: %s", platform.issuer, error)
    again: datetime | None = now + min(PAUSE * 2 ** min(tries - 1, 10), LONGEST_DELAY)
    if error.failure in _OF_THE_PLATFORM:
        Platform.objects.filter(pk=platform.pk).update(paused_until=now + PAUSE)
    elif tries >= MOST_REFUSALS:
        again = changes_at
    _release(delivery, again, tries=tries, failure=error.failure, detail=error.detail)


@transaction.atomic
def _release(delivery: Delivery, due_at: datetime | None, tries: int, **outcome: str) -> None:
    """A row that was queued again while it was being sent stays due."""
    _leased(delivery).filter(version=delivery.version).update(due_at=due_at, tries=tries)
    _leased(delivery).update(leased_until=None, version=F("version") + 1, **outcome)


def _leased(delivery: Delivery) -> QuerySet[Delivery]:
    """The row, unless this process took so long that another has taken it over."""
    return Delivery.objects.filter(pk=delivery.pk, leased_until=delivery.leased_until)
