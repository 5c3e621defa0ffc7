"""What a platform says about a person and a course, read into plain values of bounded size."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Self

from lti.addresses import LONGEST
from lti.failures import LaunchError

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
_CHOOSING = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
_GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
_MEMBERS = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
_COURSE_ROLES = "http://purl.imsglobal.org/vocab/lis/v2/membership"
ASSIGNMENT_PARAMETER = "shaftwise_assignment"


@dataclass(frozen=True)
class Person:
    subject: str
    first_name: str
    last_name: str
    student_id: str
    email: str
    is_instructor: bool
    is_learner: bool

    @classmethod
    def read(cls, data: Mapping[str, Any], subject: Any, student_id: Any, roles: Any) -> Self:
        first, last = text(data.get("given_name"), 150), text(data.get("family_name"), 150)
        if not last:
            first, last = "", text(data.get("name"), 150) or first
        is_instructor = _has_role(roles, "Instructor")
        return cls(
            subject=identifier(subject),
            first_name=first,
            last_name=last,
            student_id=text(student_id, 64),
            email=text(data.get("email"), 254),
            is_instructor=is_instructor,
            is_learner=_has_role(roles, "Learner") and not is_instructor,
        )


@dataclass(frozen=True)
class Choosing:
    """A Deep Linking request: the platform waits for an assignment to be chosen."""

    return_url: str
    data: Any
    takes_window: bool
    takes_grade: bool


@dataclass(frozen=True)
class Message:
    person: Person
    deployment_id: str
    context_id: str
    context_title: str
    language: str
    members_url: str
    choosing: Choosing | None
    resource_id: str
    resource_title: str
    assignment_id: int | None
    scopes: list[str]
    column_url: str
    columns_url: str

    @classmethod
    def read(cls, claims: Mapping[str, Any]) -> Self:
        context, resource = _part(claims, CLAIM + "context"), _part(claims, CLAIM + "resource_link")
        grades, kind = _part(claims, _GRADES), claims.get(CLAIM + "message_type")
        student_id = _part(claims, CLAIM + "lis").get("person_sourcedid")
        assignment = text(_part(claims, CLAIM + "custom").get(ASSIGNMENT_PARAMETER), 18)
        message = cls(
            person=Person.read(claims, claims.get("sub"), student_id, claims.get(CLAIM + "roles")),
            deployment_id=identifier(claims.get(CLAIM + "deployment_id")),
            context_id=identifier(context.get("id")),
            context_title=text(context.get("title")) or text(context.get("label")),
            language=_language(_part(claims, CLAIM + "launch_presentation").get("locale"))
            or _language(claims.get("locale")),
            members_url=text(_part(claims, _MEMBERS).get("context_memberships_url"), LONGEST),
            choosing=_choosing(claims) if kind == "LtiDeepLinkingRequest" else None,
            resource_id=identifier(resource.get("id")) if kind == "LtiResourceLinkRequest" else "",
            resource_title=text(resource.get("title")),
            assignment_id=int(assignment) if assignment.isdecimal() else None,
            scopes=[text(scope) for scope in _list(grades.get("scope"))[:20]],
            column_url=text(grades.get("lineitem"), LONGEST),
            columns_url=text(grades.get("lineitems"), LONGEST),
        )
        if not (message.person.subject and message.context_id):
            raise LaunchError("The launch names no user or no course.")
        if not (message.choosing or message.resource_id):
            raise LaunchError("This kind of message is not supported.")
        return message

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        parts: dict[str, Any] = {
            "person": Person(**stored["person"]),
            "choosing": stored["choosing"] and Choosing(**stored["choosing"]),
        }
        return cls(**{**stored, **parts})

    def to_json(self) -> dict[str, Any]:
        return asdict(self)


def text(value: object, most: int = 255) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        return ""
    return "".join(filter(str.isprintable, " ".join(str(value).split())))[:most]


def identifier(value: object) -> str:
    """An id exactly as it was sent, or nothing: a shortened one could be someone else's."""
    return text(value) if text(value) == str(value) else ""


def _choosing(claims: Mapping[str, Any]) -> Choosing:
    wanted = _part(claims, _CHOOSING)
    return Choosing(
        return_url=text(wanted.get("deep_link_return_url"), LONGEST),
        data=wanted.get("data"),
        takes_window="window" in _list(wanted.get("accept_presentation_document_targets")),
        takes_grade=wanted.get("accept_lineitem") not in (False, "false"),
    )


def _has_role(roles: object, role: str) -> bool:
    """Only a role in the course counts, not one in the institution or the system."""
    return any(
        each in (role, f"{_COURSE_ROLES}#{role}") or each.startswith(f"{_COURSE_ROLES}/{role}#")
        for each in map(text, _list(roles))
    )


def _language(locale: object) -> str:
    """Moodle writes Serbian as sr_cr and sr_lt, and other platforms as sr-Cyrl and sr-Latn."""
    language, *rest = text(locale).lower().replace("_", "-").split("-")
    if language == "sr":
        return "sr-latn" if {"lt", "latn"} & set(rest) else "sr"
    return language if language in ("en", "ru") else ""


def _part(claims: Mapping[str, Any], name: str) -> Mapping[str, Any]:
    part = claims.get(name)
    return part if isinstance(part, dict) else {}


def _list(value: object) -> list[Any]:
    return value if isinstance(value, list) else []
