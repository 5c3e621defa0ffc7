"""Asks before a form's change is saved. The page shows the question above the form as typed."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.http import HttpRequest

from courses.consequences import fingerprint


@dataclass(frozen=True)
class Question:
    sentences: Sequence[str]
    key: str  # the answer that confirms exactly these


def open_question(
    request: HttpRequest, sentences: Sequence[str], is_answered: bool = True
) -> Question | None:
    """None if there is nothing to ask, or if the request confirms it."""
    key = fingerprint(sentences)
    is_confirmed = is_answered and request.POST.get("confirmed") == key
    return Question(sentences, key) if sentences and not is_confirmed else None
