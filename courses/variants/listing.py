"""An assignment's variants as a table: on the page, and as a workbook to edit and upload."""

import io
import math
from dataclasses import dataclass

import xlsxwriter
from django.utils.translation import gettext as _

from courses import tasks
from courses.models import Assignment
from courses.variants.review import Review
from courses.variants.screening import Batch
from courses.variants.variation import Variation
from drives.calc.modelling.expressions import Choice
from drives.calc.quantities.kinds import Kind
from drives.render.voice import Voice

SHEETS_A_FILE = 500  # typesetting takes most of a megabyte for each


@dataclass(frozen=True)
class VariantTable:
    givens: list[tasks.Line]
    finals: list[tasks.Line]
    rows: list[tuple[int, tuple[str, ...]]]


def variant_table(assignment: Assignment, review: Review) -> VariantTable:
    task = review.batch.task
    givens = tasks.lines_of(task, Variation.from_json(assignment.variation).varied)
    finals = tasks.lines_of(task, tasks.finals_of(task, assignment.asked))
    columns = [_column(review.batch, line) for line in (*givens, *finals)]
    rows = list(zip(review.numbers, zip(*columns, strict=True), strict=True))
    return VariantTable(givens, finals, rows)


def _column(batch: Batch, line: tasks.Line) -> list[str]:
    values = batch.column(line.id).tolist()
    if line.kind is Kind.CHOICE:
        choice = next(move.expression for move in batch.task.plan.moves if move.id == line.id)
        assert isinstance(choice, Choice)
        return [choice.label(value) for value in values]
    voice, is_given = Voice.of(), line.id in batch.task.givens
    return [voice.number(value, line.kind, exact=is_given) for value in values]


def paper_parts(assignment: Assignment) -> range:
    """The numbers of the files that the task sheets fill."""
    sheets = assignment.current_work().count() or assignment.current_variants().count()
    return range(1, math.ceil(sheets / SHEETS_A_FILE) + 1)


def variant_workbook(assignment: Assignment) -> bytes:
    task = tasks.solve_task(assignment)
    lines = tasks.lines_of(task, Variation.from_json(assignment.variation).varied or task.givens)
    headings = [f"{line.label}, {line.unit}" if line.unit else line.label for line in lines]
    file = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(file, options) as book:
        sheet = book.add_worksheet()
        heading = book.add_format({"bold": True, "text_wrap": True})
        sheet.write_row(0, 0, [_("Variant"), *headings], heading)
        for row, variant in enumerate(assignment.current_variants(), start=1):
            sheet.write_row(row, 0, [variant.number, *(variant.givens[line.id] for line in lines)])
        sheet.set_column(0, len(lines), 22)
    return file.getvalue()
