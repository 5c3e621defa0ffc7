"""Checking one's own work: what was typed stays in the session, and is marked on request."""

from __future__ import annotations

import hashlib
from dataclasses import asdict, dataclass, field, replace

from django.http import HttpRequest

from drives.answer_sheet.hints import RESULT
from drives.answer_sheet.report import percentage
from drives.answer_sheet.rows import AnswerSheet, answer_sheet, typed_answers
from drives.calc import marking
from drives.calc.marking import Marking
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.reading import UnreadableError, read_quantity
from drives.calc.quantities.text import Text, msg
from drives.calc.solution import Solution
from drives.render.voice import Voice

_SESSION_KEY = "answer_sheets"
_SHEETS_KEPT = 30


@dataclass(frozen=True, slots=True)
class _Work:
    answers: dict[str, str] = field(default_factory=dict)
    checked: dict[str, str] | None = None  # the answers as they were last marked
    hints: dict[str, int] = field(default_factory=dict)
    tolerance: str = ""  # as typed, in per cent


@dataclass(frozen=True, slots=True)
class Checked:
    sheet: AnswerSheet
    marked: Marking | None
    fresh: bool  # this request marked answers that had not been marked before
    tolerance: str
    tolerance_error: str
    draft_key: str  # under which the browser keeps what is typed and not yet sent
    anchor: str  # the part of the form that answers this request


def check(request: HttpRequest, solution: Solution, key: str) -> Checked:
    key = hashlib.sha256(key.encode()).hexdigest()[:16]
    ids = [line.id for line in marking.lines_of(solution)]
    before = work = _recall(request, key)
    hinted = request.POST.get("hint", "")
    if request.method == "POST":
        work = _updated(before, request, ids, hinted)
        _keep(request, key, work)
    voice = Voice.of(solution.scheme)
    tolerance = _tolerance(work.tolerance)
    marked = None
    if work.checked is not None and not isinstance(tolerance, Text):
        sheet = {name: work.checked[name] for name in ids if name in work.checked}
        marked = marking.mark(solution, sheet, tolerance).without_retyped(sheet, work.answers)
    shown = answer_sheet(
        solution, None, work.answers, marked, hints=work.hints, most_hints=RESULT, guarded=False
    )
    usual = percentage(marking.DEFAULT_TOLERANCE)
    return Checked(
        sheet=shown,
        marked=marked,
        fresh=marked is not None and work.checked != before.checked,
        tolerance=work.tolerance or voice.number(usual.value, usual.kind, exact=True),
        tolerance_error=voice.say(tolerance) if isinstance(tolerance, Text) else "",
        draft_key=key,
        anchor="tolerance" if isinstance(tolerance, Text) else _anchor(shown, hinted),
    )


def _updated(work: _Work, request: HttpRequest, ids: list[str], hinted: str) -> _Work:
    """A line that the form did not have keeps its text: the task may have changed meanwhile."""
    typed = typed_answers(request.POST, (name for name in ids if name in request.POST))
    answers = {name: text for name, text in (work.answers | typed).items() if text}
    tolerance = typed_answers(request.POST, ["tolerance"])["tolerance"].strip()
    work = replace(work, answers=answers, tolerance=tolerance)
    if hinted in ids:
        level = min(work.hints.get(hinted, 0) + 1, RESULT)
        return replace(work, hints=work.hints | {hinted: level})
    return work if "save" in request.POST else replace(work, checked=answers)


def _tolerance(typed: str) -> float | Text:
    if not typed:
        return marking.DEFAULT_TOLERANCE
    try:
        share = read_quantity(typed, Kind.PERCENT).value / 100
    except UnreadableError as error:
        return error.text
    if 0 <= share <= marking.LARGEST_TOLERANCE:
        return share
    return msg("Give a tolerance from 0 to {most}.", most=percentage(marking.LARGEST_TOLERANCE))


def _anchor(sheet: AnswerSheet, hinted: str) -> str:
    asked = next((row for row in sheet.rows if row.id == hinted), None)
    row = asked or sheet.first_wrong or sheet.first_unread
    return row.anchor if row else "sheet-summary"


def _recall(request: HttpRequest, key: str) -> _Work:
    stored = dict(request.session.get(_SESSION_KEY, ()))
    return _Work(**stored.get(key, {}))


def _keep(request: HttpRequest, key: str, work: _Work) -> None:
    others = [each for each in request.session.get(_SESSION_KEY, ()) if each[0] != key]
    request.session[_SESSION_KEY] = [*others, [key, asdict(work)]][-_SHEETS_KEPT:]
