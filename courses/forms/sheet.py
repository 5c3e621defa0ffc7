"""Reads a posted answer sheet. Nothing here refuses it: what a student typed is always kept."""

import json
import re
import secrets
from collections.abc import Mapping, Sequence
from typing import Any

from courses.submissions import Submission
from drives.answer_sheet.rows import typed_answers

_TOKEN = re.compile(r"[!-~]{1,64}")


def new_token() -> str:
    return secrets.token_urlsafe(16)


def read_sheet(data: Mapping[str, Any], asked: Sequence[str]) -> Submission:
    token = data.get("token", "")
    return Submission(
        answers=typed_answers(data, [name for name in asked if name in data]),
        token=token if _TOKEN.fullmatch(token) else new_token(),
        saved=_saved(data.get("saved", "")),
        variant=read_count(data.get("variant", "")),
        edition=read_count(data.get("edition", "")),
        attempts_used=read_count(data.get("attempts_used", "")),
    )


def read_count(text: str) -> int | None:
    return int(text) if re.fullmatch(r"[0-9]{1,9}", text) else None


def _saved(text: str) -> dict[str, str] | None:
    try:
        saved = json.loads(text)
    except (ValueError, RecursionError):
        return None
    return typed_answers(saved, saved) if isinstance(saved, dict) else None
