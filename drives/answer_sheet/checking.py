"""Checking one's own work: what was typed stays in the session, and is marked on request."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace

from django.http import HttpRequest

from drives.answer_sheet.arrangement import answerable, can_have_table, suits_table, undecided
from drives.answer_sheet.hints import RESULT
from drives.answer_sheet.intake import ANCHOR, Intake, ShownIntake, brings_table
from drives.answer_sheet.report import percentage
from drives.answer_sheet.rows import AnswerSheet, answer_sheet, asked_hint, typed_answers
from drives.calc import marking
from drives.calc.marking import Marking
from drives.calc.marking.own_choices import with_own_choices
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.reading import UnreadableError, read_quantity
from drives.calc.quantities.text import Text, msg
from drives.calc.solution import Solution
from drives.render.voice import Voice

_SESSION_KEY = "answer_sheets"
_SHEETS_KEPT = 30
_UNREADABLE: marking.Verdict = "unreadable"


@dataclass(frozen=True, slots=True)
class _Work:
    answers: dict[str, str] = field(default_factory=dict)
    checked: dict[str, str] | None = None  # the answers as they were last marked
    hints: dict[str, int] = field(default_factory=dict)
    tolerance: str = ""  # as typed, in per cent
    as_table: bool = False  # the student asked for the shaft table, where the task has none


@dataclass(frozen=True, slots=True)
class Checked:
    sheet: AnswerSheet
    marked: Marking | None
    intake: ShownIntake | None  # on a sheet with the shaft table
    other_view: str  # "table" or "lines", if the student can change to it
    has_open_choices: bool
    fresh: bool  # this request marked answers that had not been marked before
    tolerance: str
    tolerance_error: str
    draft_key: str  # under which the browser keeps what is typed and not yet sent
    anchor: str  # the part of the form that answers this request


def check(request: HttpRequest, task: Solution, key: str) -> Checked:
    key = hashlib.sha256(key.encode()).hexdigest()[:16]
    before = work = _recall(request, key)
    own = undecided(task)
    solution = _decided(task, own, work.answers | _posted(request, own))
    ids = [*answerable(solution), *own]
    hinted, intake = asked_hint(request.POST), Intake(request, solution, key, ids)
    if request.method == "POST":
        work = _updated(before, intake, hinted)
        _keep(request, key, work)
    voice = Voice.of(solution.scheme)
    tolerance = _tolerance(work.tolerance)
    marked = None if isinstance(tolerance, Text) else _marked(task, work, ids, tolerance)
    is_optional = can_have_table(solution) and not suits_table(solution)
    shown = answer_sheet(
        solution,
        None,
        work.answers,
        marked,
        hints=work.hints,
        most_hints=RESULT,
        guarded=False,
        as_table=work.as_table if is_optional else None,
        own=own,
    )
    table = intake.shown() if shown.grid else None
    usual = percentage(marking.DEFAULT_TOLERANCE)
    return Checked(
        sheet=shown,
        marked=marked,
        intake=table,
        other_view=("lines" if shown.grid else "table") if is_optional else "",
        has_open_choices=bool(own),
        fresh=marked is not None and work.checked != before.checked,
        tolerance=work.tolerance or voice.number(usual.value, usual.kind, exact=True),
        tolerance_error=voice.say(tolerance) if isinstance(tolerance, Text) else "",
        draft_key=key,
        anchor="tolerance" if isinstance(tolerance, Text) else _anchor(request, shown, table),
    )


def _posted(request: HttpRequest, ids: Iterable[str]) -> dict[str, str]:
    return typed_answers(request.POST, (name for name in ids if name in request.POST))


def _decided(task: Solution, own: Sequence[str], answers: Mapping[str, str]) -> Solution:
    """The task with the motor and the ratios that the student has chosen so far."""
    chosen = {name: answers[name] for name in own if answers.get(name)}
    return with_own_choices(task, chosen).solution if chosen else task


def _marked(task: Solution, work: _Work, ids: Iterable[str], tolerance: float) -> Marking | None:
    if work.checked is None:
        return None
    sheet = {name: work.checked[name] for name in ids if name in work.checked}
    unknown = marking.unknown_ids(task, sheet)
    marked = marking.mark(task, {k: v for k, v in sheet.items() if k not in unknown}, tolerance)
    # Only an open choice can be unknown here, when the solver could not use it.
    refusal = msg("This value could not be used. Check it, and the choices before it.")
    marked = replace(
        marked,
        verdicts={**marked.verdicts, **dict.fromkeys(unknown, _UNREADABLE)},
        notes={**marked.notes, **dict.fromkeys(unknown, refusal)},
    )
    return marked.without_retyped(sheet, work.answers)


def _updated(work: _Work, intake: Intake, hinted: str) -> _Work:
    """A line that the form did not have keeps its text: the task may have changed meanwhile."""
    posted = intake.request.POST
    answers = work.answers | _posted(intake.request, intake.ids)
    from_table = intake.receive(answers)
    answers = {name: text for name, text in (answers | from_table).items() if text}
    tolerance = typed_answers(posted, ["tolerance"])["tolerance"].strip()
    as_table = posted["view"] == "table" if "view" in posted else work.as_table
    as_table |= brings_table(intake.request)
    work = replace(work, answers=answers, tolerance=tolerance, as_table=as_table)
    if hinted in intake.ids:
        level = min(work.hints.get(hinted, 0) + 1, RESULT)
        return replace(work, hints=work.hints | {hinted: level})
    return work if "save" in posted or "view" in posted else replace(work, checked=answers)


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


def _anchor(request: HttpRequest, sheet: AnswerSheet, table: ShownIntake | None) -> str:
    is_in_doubt = table and (table.error or table.remarks) and brings_table(request)
    if is_in_doubt or "view" in request.POST:
        return ANCHOR if table else "sheet-summary"
    hinted = asked_hint(request.POST)
    asked = next((row for row in sheet.rows if row.id == hinted and row.hints), None)
    has_remarks = sheet.scheme_question or sheet.warnings or sheet.conventions
    row = asked or (None if has_remarks else sheet.first_wrong or sheet.first_unread)
    return row.anchor if row else "sheet-summary"


def _recall(request: HttpRequest, key: str) -> _Work:
    stored = dict(request.session.get(_SESSION_KEY, ()))
    return _Work(**stored.get(key, {}))


def _keep(request: HttpRequest, key: str, work: _Work) -> None:
    others = [each for each in request.session.get(_SESSION_KEY, ()) if each[0] != key]
    request.session[_SESSION_KEY] = [*others, [key, asdict(work)]][-_SHEETS_KEPT:]
