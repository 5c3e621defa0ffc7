"""One student's task on paper: with a shaft table to fill in, and the tables that it refers to."""

from django.utils.translation import gettext as _

from courses import tasks
from courses.models import Assignment, Variant
from courses.table_extracts import extracts_for
from drives.answer_sheet.arrangement import choice_caption, suits_table, table_ids
from drives.answer_sheet.rows import answer_sheet
from drives.calc.solution import Solution
from drives.render.documents import Byline, Handout
from drives.render.documents.handouts import PlainTable
from drives.render.voice import Voice
from drives.render.worksheet.lines import Scribe


def handout(assignment: Assignment, variant: Variant, byline: Byline) -> Handout:
    solution, asked = tasks.solve_variant(assignment, variant), assignment.asked
    scribe = Scribe(solution, Voice.of(solution.scheme))
    has_table = suits_table(solution, asked)
    return Handout(
        solution,
        asked,
        byline,
        assignment.instructions,
        captions={name: each for name in asked if (each := choice_caption(scribe, name))},
        in_table=frozenset(table_ids(solution) if has_table else ()),
        table=_blank_table(solution, asked) if has_table else None,
        extracts=extracts_for(solution, scribe.voice),
    )


def _blank_table(solution: Solution, asked: list[str]) -> PlainTable:
    grid = answer_sheet(solution, asked).grid
    assert grid is not None
    headings = (f"{column.letter}, {column.unit}" for column in grid.columns)
    rows = (
        (f"{row.label}  {row.source}", *("" if c.box else c.given or "–" for c in row.cells))
        for row in grid.rows
    )
    return PlainTable(_("Shaft table"), (_("Shaft"), *headings), tuple(rows))
