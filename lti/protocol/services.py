"""A platform's services: Assignment and Grade Services, and Names and Roles."""

import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from typing import Any, cast

from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.grade import Grade
from pylti1p3.lineitem import LineItem
from pylti1p3.service_connector import ServiceConnector, TServiceConnectorResponse
from requests.utils import parse_header_links

from lti.addresses import LONGEST
from lti.failures import Failure, PlatformError
from lti.message import Person
from lti.models import Activity, Link, Platform, SigningKey
from lti.protocol.tool import Signer
from lti.protocol.transport import Session, talking_to
from lti.report import Report

SCORE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
COLUMNS = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem"
READ_COLUMNS = COLUMNS + ".readonly"
MEMBERS = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"

SCORE_SECONDS = 30.0
LIST_SECONDS = 45.0
MOST_PAGES = 500

# Each process gets access tokens of its own: (token, when it expires) by client and scopes.
_tokens: dict[tuple[str, str, str], tuple[str, float]] = {}


class _Connector(ServiceConnector):
    def __init__(self, platform: Platform, key: SigningKey, session: Session) -> None:
        super().__init__(Signer(platform, key), session)
        self.client, self.pages = (platform.token_url, platform.client_id), 0

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        token, expires_at = _tokens.get((*self.client, scope_key), (None, 0.0))
        return token if time.time() < expires_at else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        _tokens[*self.client, scope_key] = (access_token, time.time() + float(expires_in) - 60)

    def get_access_token(self, scopes: Sequence[str]) -> str:
        try:
            return super().get_access_token(scopes)
        except PlatformError as error:
            if error.failure == Failure.REFUSED:
                raise PlatformError(Failure.NO_ACCESS, error.detail) from error
            raise

    def make_service_request(
        self, scopes: Sequence[str], url: str, **options: Any
    ) -> TServiceConnectorResponse:
        self.pages += 1
        if self.pages > MOST_PAGES:
            raise PlatformError(Failure.UNREADABLE, "too many pages")
        options["case_insensitive_headers"] = True
        try:
            answer = super().make_service_request(scopes, url, **options)
        except PlatformError as error:
            # The platform may have forgotten a token before its time.
            if error.failure != Failure.NO_ACCESS:
                raise
            if not _tokens.pop((*self.client, self._scope_key(scopes)), None):
                raise
            answer = super().make_service_request(scopes, url, **options)
        # The library misses a next page whose `rel` has no quotes, or is not the first parameter.
        links = parse_header_links(answer["headers"].get("link", ""))
        following = [link["url"] for link in links if link.get("rel", "").lower() == "next"]
        answer["next_page_url"] = following[0] if following else None
        return answer


@contextmanager
def _connected(platform: Platform, key: SigningKey, seconds: float) -> Iterator[_Connector]:
    with talking_to(platform.origins, seconds) as session:
        yield _Connector(platform, key, session)


def send_score(activity: Activity, key: SigningKey, report: Report, timestamp: datetime) -> None:
    grade = Grade().set_user_id(report.subject).set_score_maximum(100)
    grade.set_activity_progress(report.activity_progress)
    grade.set_grading_progress(report.grading_progress)
    grade.set_timestamp(timestamp.isoformat(timespec="milliseconds"))
    if report.score is not None:
        grade.set_score_given(float(report.score))
    with _connected(activity.link.platform, key, SCORE_SECONDS) as connector:
        service = AssignmentsGradesService(
            connector, cast(Any, {"scope": [SCORE], "lineitem": activity.column_url})
        )
        service.put_grade(grade)


def find_column(activity: Activity, key: SigningKey) -> str:
    """The address of the activity's line item, for a launch that named only the list of them."""
    scopes = [scope for scope in (COLUMNS, READ_COLUMNS) if scope in activity.scopes]
    if not (scopes and activity.columns_url):
        raise PlatformError(Failure.NO_COLUMN)
    with _connected(activity.link.platform, key, SCORE_SECONDS) as connector:
        service = AssignmentsGradesService(
            connector, cast(Any, {"scope": scopes, "lineitems": activity.columns_url})
        )
        column = service.find_lineitem_by_resource_link_id(activity.resource_id)
        if column is None and service.can_create_lineitem():
            wanted = LineItem().set_label(str(activity)).set_score_maximum(100)
            column = service.create_lineitem(wanted.set_resource_link_id(activity.resource_id))
        if column is None:
            raise PlatformError(Failure.NO_COLUMN)
        address = column.get_id()
        if not (address and address.isprintable() and len(address) <= LONGEST):
            raise PlatformError(Failure.UNREADABLE)
        return address


def members_of(link: Link, key: SigningKey) -> list[Person]:
    """Every page of the course's list, or an error. An inactive member has no role."""
    members: dict[str, Person] = {}
    accept = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
    with _connected(link.platform, key, LIST_SECONDS) as connector:
        for page in connector.get_paginated_data([MEMBERS], link.members_url, accept=accept):
            for each in cast(Any, page["body"])["members"]:
                subject, student_id = each.get("user_id"), each.get("lis_person_sourcedid")
                person = Person.read(each, subject, student_id, each.get("roles"))
                if each.get("status", "Active") != "Active":
                    person = replace(person, is_instructor=False, is_learner=False)
                if person.subject:
                    members[person.subject] = person
    return list(members.values())
