"""Making, changing, publishing and copying assignments."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from courses import allowances, designs, tasks
from courses.models import Assignment, Course
from courses.refusal import RefusalError
from courses.variants import pool
from courses.variants.numbering import Givens
from courses.variants.suggestions import suggest_variation
from courses.variants.variation import Variation
from drives import service
from drives.calc.catalog.tables import Catalog
from drives.calc.quantities.alphabets import cyrillic_motor
from drives.calc.solution import Solution
from drives.course_conventions import of_writing, starting_from


def create_assignment(
    course: Course,
    document: Mapping[str, Any],
    catalog: Catalog | None = None,
    title: str = "",
    *,
    as_design: bool = False,
) -> Assignment:
    """An unpublished assignment with its variants drawn and every setting at its default.

    A scheme that leaves its motor or its ratios open makes a design task, and with ``as_design``
    any scheme does.
    """
    document = starting_from(of_writing(course.conventions), document)
    catalog = catalog or service.current_catalog(document)
    task = service.solve_document(dict(document), catalog)
    if not isinstance(task, Solution) or task.status == "contradictory":
        raise RefusalError(_("This scheme has a fault. Mend it in the builder first."))
    title = _without_choices(title or task.scheme.title, task) or _("Homework")
    if opened := designs.design_document(task, dict(document), everything=as_design):
        design = designs.usual_design(opened, catalog, {})
        document, task = opened, design.task.design.survey
        questions = designs.chapter_questions(design)
    else:
        questions = tasks.usual_questions(task)
    if not questions:
        raise RefusalError(_("Nothing can be found from this scheme's givens yet."))
    assignment = Assignment(
        course=course,
        title=title,
        is_design=bool(opened),
        document=service.storable(dict(document)),
        catalog=service.snapshot_catalog(catalog),
        variation=suggest_variation(task).to_json(),
        questions=questions,
        # A class whose assignments are worth 10 points must not be outweighed by a new one.
        points=course.assignments.exclude(points=0).values_list("points", flat=True).last() or 100,
    )
    _add(assignment, _draw(assignment))
    return assignment


def _without_choices(title: str, task: Solution) -> str:
    """Remove chosen designations from the title: a design is often named after its motor, which the
    students must find.
    """
    for designation in task.labels.values():
        title = title.replace(designation, "").replace(cyrillic_motor(designation), "")
    return title.strip(" ,")[:200]


@transaction.atomic
def _add(
    assignment: Assignment, rows: Sequence[Givens], numbers: Sequence[int] | None = None
) -> None:
    assignment.course.lock()
    if assignment.course.assignments.count() >= settings.MAX_ASSIGNMENTS_PER_CLASS:
        raise RefusalError(
            _("A class can have at most %(limit)d assignments.")
            % {"limit": settings.MAX_ASSIGNMENTS_PER_CLASS}
        )
    assignment.save()
    pool.replace(assignment, rows, numbers)


def _draw(assignment: Assignment, count: int | None = None) -> list[dict[str, float]]:
    students = assignment.course.students().count()
    count = max(count or pool.FEWEST, students)
    kept = list(pool.begun(assignment).values()) if assignment.pk else []
    rows = pool.drawn_rows(assignment, count, kept)
    if kept and len(rows) < count:  # too few combinations to leave any out
        rows = pool.drawn_rows(assignment, count)
    if rows:
        return rows
    choices = Variation.from_json(assignment.variation).choices
    middle = {name: float(each.values()[len(each.values()) // 2]) for name, each in choices.items()}
    reason = tasks.why_unsolved(tasks.with_givens(tasks.solve_task(assignment), middle))
    raise RefusalError(
        _("No variant can be solved with these values. %(reason)s") % {"reason": reason}
    )


def redraw(assignment: Assignment, variation: Variation, count: int | None = None) -> None:
    assignment.variation = variation.to_json()
    _replace(assignment, _draw(assignment, count))


def use_table(
    assignment: Assignment, rows: Sequence[Givens], numbers: Sequence[int] | None = None
) -> None:
    assignment.variation = Variation(table_columns=tuple(rows[0])).to_json()
    _replace(assignment, rows, numbers)


@transaction.atomic
def _replace(
    assignment: Assignment, rows: Sequence[Givens], numbers: Sequence[int] | None = None
) -> None:
    assignment.course.lock()
    assignment.save(update_fields=["variation"])
    pool.replace(assignment, rows, numbers)


@transaction.atomic
def pass_on_corrections(assignment: Assignment) -> int:
    assignment.course.lock()
    return pool.give_corrected_values(assignment)


@transaction.atomic
def save_rules(assignment: Assignment, fields: Sequence[str]) -> list[allowances.Numbers]:
    """Save the rules; earlier attempts keep their marks. For each student who has seen the
    solution, return whether they got new numbers.
    """
    assignment.course.lock()
    assignment.save(update_fields=fields)
    return allowances.reopen_all(assignment)


@transaction.atomic
def publish(assignment: Assignment) -> list[allowances.Numbers]:
    """It may have been published before with another due time, so this reopens as rules do."""
    assignment.course.lock()
    assignment.refresh_from_db(fields=["published_at", "variant_rule", "set_variants", "points"])
    assignment.published_at = assignment.published_at or timezone.now()
    assignment.save()
    pool.hand_out(assignment)
    return allowances.reopen_all(assignment)


@transaction.atomic
def unpublish(assignment: Assignment) -> None:
    """Hide the assignment from the students. All their work is kept for when it returns."""
    assignment.course.lock()
    assignment.published_at = None
    assignment.save(update_fields=["published_at"])


def copy_to(original: Assignment, course: Course) -> Assignment:
    """An unpublished copy without the dates, and with new variants unless they were uploaded."""
    copy = Assignment.objects.get(pk=original.pk)
    copy.pk, copy._state.adding, copy.course = None, True, course
    copy.published_at = copy.opens_at = copy.due_at = None
    copy.set_variants = {}
    if Variation.from_json(copy.variation).table_columns:
        table = dict(original.current_variants().values_list("number", "givens"))
        _add(copy, list(table.values()), list(table))
    else:
        _add(copy, _draw(copy))
    return copy
