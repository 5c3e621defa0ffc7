"""An assignment's stored variants, and handing them to students. Callers hold the class's lock."""

import heapq
from collections import Counter
from collections.abc import Mapping, Sequence

from django.db.models import Max

from courses import tasks
from courses.models import Assignment, Course, Variant, Work
from courses.variants.drawing import MOST_CANDIDATES, draw, without_warnings
from courses.variants.variation import Variation

FEWEST = 30
_SPARE_FOR_ADVICE = 3
# Drawing for a late joiner happens inside their request, so it searches less.
_CANDIDATES_FOR_MORE = 14_000


def drawn_rows(
    assignment: Assignment,
    count: int,
    taken: Sequence[Mapping[str, float]] = (),
    most_candidates: int = MOST_CANDIDATES,
) -> list[dict[str, float]]:
    task = tasks.solve_task(assignment)
    has_advice = bool(task.plan.model.advisers)
    drawn = draw(
        task,
        Variation.from_json(assignment.variation),
        tasks.finals_of(task, assignment.asked),
        float(assignment.tolerance) / 100,
        count * _SPARE_FOR_ADVICE if has_advice else count,
        taken=taken,
        most_candidates=most_candidates,
    )
    return without_warnings(task, drawn, count) if has_advice else drawn.rows()


def replace(assignment: Assignment, rows: Sequence[Mapping[str, float]]) -> None:
    """Put these variants in place of the present ones, for every student yet to open the task."""
    list(assignment.work.select_for_update(no_key=True).order_by("pk").values("pk"))
    unopened = assignment.work.filter(task_seen=False, solution_seen=False, attempts_used=0)
    moving = list(unopened.order_by("enrolment__sort_key", "pk"))
    assignment.variants.update(retired=True)
    _delete_unused(assignment)
    _store(assignment, rows)
    for work, variant in zip(moving, _least_used(assignment, len(moving)), strict=True):
        work.variant = variant
    Work.objects.bulk_update(moving, ["variant"], batch_size=200)
    _delete_unused(assignment)


def _delete_unused(assignment: Assignment) -> None:
    assignment.variants.filter(retired=True, work=None, attempts=None).delete()


def _store(assignment: Assignment, rows: Sequence[Mapping[str, float]]) -> None:
    givens = tasks.solve_task(assignment).scheme.givens()
    last = assignment.variants.aggregate(last=Max("number"))["last"] or 0
    Variant.objects.bulk_create(
        Variant(
            assignment=assignment,
            number=number,
            givens={**givens, **row},
            catalog_id=assignment.catalog_id,
        )
        for number, row in enumerate(rows, start=last + 1)
    )


def _stock(assignment: Assignment, wanted: int) -> None:
    """Have this many variants that nobody holds, if more can be drawn."""
    lacking = wanted - assignment.current_variants().filter(work=None).count()
    if lacking > 0 and Variation.from_json(assignment.variation).choices:
        taken = list(assignment.variants.values_list("givens", flat=True))
        most = _CANDIDATES_FOR_MORE if lacking < FEWEST else MOST_CANDIDATES
        _store(assignment, drawn_rows(assignment, max(lacking, FEWEST), taken, most))


def _least_used(
    assignment: Assignment, count: int, avoiding: frozenset[int] = frozenset()
) -> list[Variant]:
    """A variant for each of `count` students. They share only when there are no more to be had."""
    _stock(assignment, count)
    variants = assignment.current_variants().exclude(pk__in=avoiding).defer("givens")
    free = list(variants.filter(work=None)[:count])
    if len(free) == count:
        return free
    holders = Counter(assignment.work.values_list("variant", flat=True))
    queue = [(holders[each.pk], each.number, each) for each in variants]
    heapq.heapify(queue)
    chosen: list[Variant] = []
    while queue and len(chosen) < count:
        held, number, variant = queue[0]
        chosen.append(variant)
        heapq.heapreplace(queue, (held + 1, number, variant))
    return chosen


def hand_out(assignment: Assignment) -> None:
    """Give a variant to each student who has none, in the order of the class list."""
    students = assignment.course.students()
    if assignment.published_at is None:
        # The teacher is to see every variant before publishing.
        _stock(assignment, students.count())
        return
    waiting = list(students.exclude(work__assignment=assignment).values_list("pk", flat=True))
    Work.objects.bulk_create(
        Work(assignment=assignment, enrolment_id=student, variant=variant)
        for student, variant in zip(waiting, _least_used(assignment, len(waiting)), strict=True)
    )


def hand_out_all(course: Course) -> None:
    for assignment in course.assignments.order_by("pk"):
        hand_out(assignment)


def give_fresh_variant(work: Work) -> bool:
    """Let a student who has seen the solution start again. False if no other numbers exist."""
    assignment, seen = work.assignment, work.variant
    known = frozenset([seen.pk, *work.attempts.values_list("variant", flat=True)])
    fresh = _least_used(assignment, 1, avoiding=known)
    work.solution_seen = False
    if fresh:
        work.variant, work.draft, work.hints = fresh[0], {}, {}
    work.save()
    if fresh and Variation.from_json(assignment.variation).choices and not seen.work.exists():
        seen.retired = True  # its solution is out, so nobody else should get it
        seen.save(update_fields=["retired"])
    return bool(fresh)
