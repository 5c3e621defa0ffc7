"""Reads the marks of a paper test from a table, and finds each row's student in the class."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from accounts.models import User
from catalogs.spreadsheets import Corrections, Sheet, Understanding, cell_message
from catalogs.spreadsheets.understanding import listed
from courses import grading, marks
from courses.models import Assignment, Enrolment, MarksShown, Work
from courses.names import id_key, name_key
from courses.refusal import RefusalError
from courses.roster import look
from courses.roster.columns import ColumnRoles
from courses.roster.headings import detail_of
from courses.roster.lines import Extra, StudentRow, read_lines
from courses.roster.matching import Match, is_abridged, match, same_name, without_zeros
from courses.variant_tables.headings import words_of
from drives.calc.quantities.alphabets import fold

_MARK, _NOBODY = "mark", "nobody"
# Of a table with several, the total is the likeliest to be meant.
_HEADINGS = [
    re.compile(rf"\b({words})")
    for words in (
        "total(?! pts)|sum|ukupno|zbir|itog|vsego",
        "points|score|mark|result|poen|bod|ball|rezultat",
        "grade|ocen|ocjen|otmetka",
    )
]
_FIGURE = re.compile(r"\d{1,4}([.,]\d+)? ?(%|/ ?\d{1,3}([.,]\d+)?)?")
_OUT_OF = re.compile(
    r"(?:/|\b(?:max|maks|макс|из|од|od|of|pts)\b\D{0,6}|\(0?[-–]?)\s*(\d{1,3}(?:[.,]\d+)?)(?!\d)",
    re.I,
)
_MAXIMUM_ROW = re.compile("points(possible)?|max.*|maks.*|bally|poeni|vozmoznyebally")
_NO_MARK = re.compile(
    r"[-–—/]*|n ?/? ?a|ex|abs\w*|н|н ?/ ?[яб]|неявка|не яви\w+|ni(je)? iz\w+|није из\w+", re.I
)
# With no stated maximum, marks that all stay this low are hardly per cent.
_LOW = 50


@dataclass
class MarkTable:
    understanding: Understanding
    scores: dict[Work, Decimal] = field(default_factory=dict)
    unmarked: list[Enrolment] = field(default_factory=list)

    @property
    def replacing(self) -> int:
        return sum(work.score not in (None, score) for work, score in self.scores.items())


def read_marks(
    sheets: Sequence[Sheet], corrections: Corrections, assignment: Assignment
) -> MarkTable:
    extra = Extra((_MARK, _("Mark to enter")), partial(_mark_column, title=assignment.title))
    understanding, every = read_lines(sheets, corrections, extra)
    table, lines = MarkTable(understanding), [line for line in every if line.shown.is_used]
    if not any(_MARK in line.places for line in lines):
        understanding.faults.append(_("Choose the column that holds the marks."))
        return table
    rows = (
        assignment.current_work().select_related("enrolment__user").order_by("enrolment__sort_key")
    )
    work = {each.enrolment: each for each in rows}
    read = _reader(every, corrections, assignment, understanding)
    display, first_rows = grading.Display.of(assignment.course), dict[Enrolment, int]()
    strangers = []
    for line, student in zip(
        lines, _students(lines, list(work), corrections, understanding), strict=True
    ):
        shown, typed = line.shown, line.cell(_MARK)
        shown.reading = str(student or line.student or line.student.student_id)
        if _NO_MARK.fullmatch(typed):
            shown.remark = pgettext("score", "No mark")
        elif any(
            each.key == f"who-{shown.key}" and not each.answer for each in understanding.questions
        ):
            shown.remark, shown.tone = _("See the question"), "warn"
        elif student is None:
            shown.remark, shown.tone = _("Not found in the class"), "warn"
            strangers.append(shown.number)
        elif (first := first_rows.setdefault(student, shown.number)) != shown.number or work[
            student
        ] in table.scores:
            text = _("Row %(row)d: %(student)s already has a mark in row %(first)d.")
            shown.faults.append(text % {"row": shown.number, "student": student, "first": first})
        elif read:
            try:
                score = table.scores[work[student]] = read(typed)
                shown.reading += f": {display.spelled(score, assignment.points)}"
            except RefusalError as refusal:
                heading = understanding.columns[line.places[_MARK]].heading or extra.choice[1]
                shown.faults.append(cell_message(shown.number, heading, str(refusal)))
    if strangers:
        text = _("Left out, as they name nobody of the class: rows %(list)s.")
        understanding.notes.append(text % {"list": listed(strangers)})
    if not table.scores and not understanding.obstacles:
        understanding.faults.append(_("No row has both a student of this class and a mark."))
    table.unmarked = [student for student, each in work.items() if each not in table.scores]
    return table


@transaction.atomic
def enter_marks(scores: Mapping[Work, Decimal], teacher: User, comment: str) -> None:
    """All of them or none, from a file or from the grid."""
    for work in sorted(scores, key=lambda each: each.pk):
        marks.override(work, teacher, scores[work], comment)


def _mark_column(roles: ColumnRoles, free: Sequence[int], title: str) -> int | None:
    def has_figures(place: int) -> bool:
        cells = [text for text in look.texts_in(roles.rows, place) if not _NO_MARK.fullmatch(text)]
        return look.mostly(cells, _FIGURE.fullmatch)

    headings = {at: roles.header.cell(at) for at in free if not detail_of(roles.header.cell(at))}
    named = [at for at, text in headings.items() if fold(title) and fold(title) in fold(text)]
    named.sort(key=lambda place: len(headings[place]))
    for words in _HEADINGS:
        named += (at for at, text in headings.items() if words.search(words_of(text)))
    figures = [at for at in headings if has_figures(at) and at > min(roles.names, default=0)]
    if found := [*filter(has_figures, named), *named, *reversed(figures)]:
        return found[0]
    # Beside names alone, marks pass for IDs.
    guessed = roles.student_id
    is_marks = guessed is not None and not roles.header.cell(guessed) and has_figures(guessed)
    return guessed if is_marks and roles.names else None


def _reader(
    lines: Sequence[StudentRow],
    corrections: Corrections,
    assignment: Assignment,
    understanding: Understanding,
) -> Callable[[str], Decimal] | None:
    """Turns a cell into per cent. None until the teacher has said what the marks are out of."""
    cells = [line.cell(_MARK) for line in lines if line.shown.is_used]
    cells = [each for each in cells if not _NO_MARK.fullmatch(each)]
    heading = next(each.heading for each in understanding.columns if each.meaning == _MARK)
    stated = _stated_maximum(heading, lines)
    if scale := grading.scale_of(assignment.course):
        grades = {grade.casefold() for grade, _least in scale.steps}
        is_grades = not stated and all(each.casefold() in grades for each in cells)
        choices = [(MarksShown.POINTS.value, _("Points")), (MarksShown.GRADES.value, _("Grades"))]
        unit = corrections.ask("set-unit", _("The marks are"), choices, choices[is_grades][0])
        understanding.settings.append(unit)
        if unit.answer == MarksShown.GRADES:
            return scale.score
    bare = [float(each.replace(",", ".")) for each in cells if re.fullmatch(r"\d+([.,]\d+)?", each)]
    in_points = assignment.course.marks_shown == MarksShown.POINTS and assignment.points
    usual = stated or (
        grading.figure(in_points) if in_points else "100" * (max(bare, default=100) > _LOW)
    )
    asked = corrections.ask("set-out-of", _("Out of"), usual=usual)
    understanding.settings.append(asked)
    if not re.fullmatch(r"(?=.*[1-9])\d{1,4}([.,]\d{1,4})?", asked.answer.strip()):
        understanding.faults.append(_("Type how many points a full mark is, under “Out of”."))
        return None
    return partial(grading.read_mark, out_of=Decimal(asked.answer.strip().replace(",", ".")))


def _stated_maximum(heading: str, lines: Sequence[StudentRow]) -> str:
    for line in lines:
        is_maximum = not line.shown.is_used and _MAXIMUM_ROW.fullmatch(fold(line.row.cells[0]))
        if is_maximum and _FIGURE.fullmatch(line.cell(_MARK)):
            return line.cell(_MARK)
    stated = _OUT_OF.search(heading)
    return stated[1] if stated else "100" * ("%" in heading)


def _students(
    lines: Sequence[StudentRow],
    students: Sequence[Enrolment],
    corrections: Corrections,
    understanding: Understanding,
) -> list[Enrolment | None]:
    """A mark must not go to a namesake, so the teacher is asked wherever there is a doubt."""
    index: dict[str, list[Enrolment]] = defaultdict(list)
    for student in students:
        addresses = {student.email.casefold(), student.user.email.casefold()}
        keys = {*student.name_key.split(), f"#{without_zeros(student.id_key)}", *addresses}
        for key in keys - {"", "#"}:
            index[key].append(student)
    found: list[Enrolment | None] = []
    for line, paired in zip(lines, match([line.student for line in lines], students), strict=True):
        sure, candidates = _candidates(paired, index)
        if sure or not candidates or _NO_MARK.fullmatch(line.cell(_MARK)):
            found.append(sure)
            continue
        who = " ".join(filter(None, (str(line.student), line.student.student_id)))
        choices = {str(each.pk): each for each in candidates}
        question = corrections.ask(
            f"who-{line.shown.key}",
            _("Row %(row)d: which student is %(listed)s?")
            % {"row": line.shown.number, "listed": who},
            [
                *(
                    (key, f"{each} ({each.student_id or each.user.username})")
                    for key, each in choices.items()
                ),
                (_NOBODY, _("Nobody of this class")),
            ],
        )
        understanding.questions.append(question)
        found.append(choices.get(question.answer))
    return found


def _candidates(
    paired: Match, index: dict[str, list[Enrolment]]
) -> tuple[Enrolment | None, list[Enrolment]]:
    """The student, if that is sure, and else those whom the row may mean."""
    row = paired.student
    name, key = name_key(row.first_name, row.last_name), id_key(row.student_id)
    sharing = dict.fromkeys(each for word in name.split() for each in index.get(word, []))
    namesakes = [each for each in sharing if each.name_key == name] or [
        each for each in sharing if same_name(row, each) or is_abridged(row, each)
    ]
    by_address = index.get(row.email.casefold(), [])
    if paired.has_same_id and (not name or not paired.is_near or paired.enrolment in namesakes):
        return paired.enrolment, []
    if len(by_address) == 1 and (not name or by_address[0] in namesakes):
        return by_address[0], []
    if len(namesakes) == 1 and not (key and namesakes[0].id_key) and not paired.has_same_id:
        return namesakes[0], []
    near = [paired.enrolment] if paired.enrolment else []
    return None, list(
        dict.fromkeys([*near, *namesakes, *by_address, *index.get(f"#{without_zeros(key)}", [])])
    )
