"""An assignment's stored variants, and handing them to students. Callers hold the class's lock."""

import heapq
from collections import Counter
from collections.abc import Mapping, Sequence

from django.db.models import Max, Q
from django.utils import timezone

from courses import designs, drafts, tasks
from courses.models import Assignment, Course, Variant, Work
from courses.standing import Standing
from courses.variants.allotting import has_rule, wanted_numbers
from courses.variants.drawing import MOST_CANDIDATES, draw, without_warnings
from courses.variants.numbering import Givens, for_drawn, for_table, values_of
from courses.variants.variation import Variation

FEWEST = 30
_SPARE_FOR_ADVICE = 3
# Drawing for a late joiner happens inside their request, so it searches less.
_CANDIDATES_FOR_MORE = 14_000
_UNOPENED = Q(task_seen=False, solution_seen=False, attempts_used=0, has_unsubmitted=False)


def drawn_rows(
    assignment: Assignment,
    count: int,
    taken: Sequence[Mapping[str, float]] = (),
    most_candidates: int = MOST_CANDIDATES,
) -> list[dict[str, float]]:
    task = tasks.solve_task(assignment)
    has_advice = bool(task.plan.model.advisers) or assignment.is_design
    drawn = draw(
        task,
        Variation.from_json(assignment.variation),
        tasks.finals_of(task, assignment.asked),
        float(assignment.tolerance) / 100,
        count * _SPARE_FOR_ADVICE if has_advice else count,
        taken=taken,
        most_candidates=most_candidates,
    )
    if assignment.is_design:
        return designs.designable(assignment, drawn.rows(), count)
    return without_warnings(task, drawn, count) if has_advice else drawn.rows()


def numbers_of(assignment: Assignment) -> list[int]:
    return list(assignment.current_variants().values_list("number", flat=True))


def has_begun(work: Work) -> bool:
    """Whether the student knows their numbers: from the site, or from a paper test with a mark."""
    on_site = work.task_seen or work.solution_seen or work.attempts_used or work.has_unsubmitted
    return bool(on_site or work.overridden)


def begun(assignment: Assignment) -> dict[int, Givens]:
    """The variants that students have opened, and so keep, by number."""
    opened = assignment.work.exclude(_UNOPENED).order_by("variant__edition")
    return dict(opened.values_list("variant__number", "variant__givens"))


def replace(
    assignment: Assignment, rows: Sequence[Givens], numbers: Sequence[int] | None = None
) -> None:
    """Put these variants in place of the present ones.

    Every student keeps their number, unless it is gone. Those who have opened the task keep its
    values too.
    """
    list(assignment.work.select_for_update(no_key=True).order_by("pk").values("pk"))
    rows = whole_rows(assignment, rows)
    if numbers is None:
        numbers = _numbers_for(assignment, rows)
    _make_current(assignment, dict(zip(numbers, rows, strict=True)))
    _follow_rows(assignment)
    _follow_rule(assignment)
    assignment.variants.filter(retired=True, work=None, attempts=None, drafts=None).delete()


def whole_rows(assignment: Assignment, rows: Sequence[Givens]) -> list[Givens]:
    givens = tasks.solve_task(assignment).scheme.givens()
    return [{**givens, **row} for row in rows]


def _numbers_for(assignment: Assignment, rows: Sequence[Givens]) -> list[int]:
    if not Variation.from_json(assignment.variation).table_columns:
        return for_drawn(rows, begun(assignment))
    return numbers_for_table(assignment, rows)


def numbers_for_table(assignment: Assignment, rows: Sequence[Givens]) -> list[int]:
    earlier = assignment.current_variants().values_list("number", "givens")
    return for_table(
        rows, dict(earlier) if assignment.published_at or assignment.work.exists() else {}
    )


def _make_current(assignment: Assignment, rows: Mapping[int, Givens]) -> None:
    stored = list(assignment.variants.order_by("edition"))
    known = {(each.number, values_of(each.givens)): each for each in stored}
    editions = {each.number: each.edition for each in stored}
    unchanged, new = [], []
    for number, givens in rows.items():
        if same := known.get((number, values_of(givens))):
            same.retired = False
            unchanged.append(same)
        else:
            new.append(_variant(assignment, number, givens, editions.get(number, 0) + 1))
    assignment.variants.update(retired=True)
    Variant.objects.bulk_update(unchanged, ["retired"], batch_size=200)
    Variant.objects.bulk_create(new)


def _variant(assignment: Assignment, number: int, givens: Givens, edition: int = 1) -> Variant:
    return Variant(
        assignment=assignment,
        number=number,
        edition=edition,
        givens=givens,
        catalog_id=assignment.catalog_id,
    )


def _follow_rows(assignment: Assignment) -> None:
    """Move those who have yet to open the task from retired variants to current ones."""
    current = _Current(assignment)
    keeping = assignment.work.exclude(_UNOPENED).filter(variant__retired=True)
    # Values that a student keeps under another number are not to be given out a second time.
    taken = {
        row.pk
        for work in keeping.select_related("variant")
        if (row := current.standing_for(work.variant)) and row.number != work.variant.number
    }
    moving = assignment.work.filter(_UNOPENED, variant__retired=True).select_related("variant")
    in_use = set(assignment.work.values_list("variant__number", flat=True))
    following, displaced = [], []
    for work in moving.order_by("enrolment__sort_key", "pk"):
        row = current.by_number.get(work.variant.number) or current.standing_for(work.variant)
        is_anothers = row and row.number != work.variant.number and row.number in in_use
        if row and not is_anothers and row.pk not in taken:
            work.variant = row
            following.append(work)
        else:
            displaced.append(work)
    Work.objects.bulk_update(following, ["variant"], batch_size=200)
    for work, variant in zip(displaced, _least_used(assignment, len(displaced)), strict=True):
        work.variant = variant
    Work.objects.bulk_update(displaced, ["variant"], batch_size=200)


class _Current:
    """The current variants, by number and by values."""

    def __init__(self, assignment: Assignment) -> None:
        self.by_number = {each.number: each for each in assignment.current_variants()}
        self.by_values = {values_of(each.givens): each for each in self.by_number.values()}

    def standing_for(self, retired: Variant) -> Variant | None:
        return self.by_values.get(values_of(retired.givens)) or self.by_number.get(retired.number)


def _holders(assignment: Assignment) -> Counter[int]:
    """Count the students on each variant. A student on a retired variant also counts for the
    variant that replaced it.
    """
    holders = Counter(assignment.work.values_list("variant", flat=True))
    kept = assignment.variants.filter(
        retired=True, pk__in=assignment.work.exclude(_UNOPENED).values("variant")
    )
    if kept:
        current = _Current(assignment)
        for variant in kept:
            if row := current.standing_for(variant):
                holders[row.pk] += holders[variant.pk]
    return holders


def _stock(assignment: Assignment, wanted: int) -> None:
    """Have this many variants that nobody holds, if more can be drawn."""
    lacking = wanted - assignment.current_variants().filter(work=None).count()
    if lacking > 0 and Variation.from_json(assignment.variation).choices:
        taken = list(assignment.variants.values_list("givens", flat=True))
        most = _CANDIDATES_FOR_MORE if lacking < FEWEST else MOST_CANDIDATES
        rows = whole_rows(assignment, drawn_rows(assignment, max(lacking, FEWEST), taken, most))
        last = assignment.variants.aggregate(last=Max("number"))["last"] or 0
        Variant.objects.bulk_create(
            _variant(assignment, number, row) for number, row in enumerate(rows, start=last + 1)
        )


def _least_used(
    assignment: Assignment, count: int, avoiding: frozenset[int] = frozenset()
) -> list[Variant]:
    """A variant for each of `count` students, of other numbers than those they are `avoiding`.

    They share only when there are no more to be had.
    """
    if not count:
        return []
    _stock(assignment, count)
    variants = assignment.current_variants().exclude(number__in=avoiding).defer("givens")
    holders = _holders(assignment)
    # Of two free rows, the one whose number nobody keeps from an earlier table goes first.
    kept = set(assignment.work.exclude(_UNOPENED).values_list("variant__number", flat=True))
    queue = [
        (holders[each.pk], not holders[each.pk] and each.number in kept, each.number, each)
        for each in variants
    ]
    heapq.heapify(queue)
    chosen: list[Variant] = []
    while queue and len(chosen) < count:
        held, _is_kept, number, variant = queue[0]
        chosen.append(variant)
        heapq.heapreplace(queue, (held + 1, False, number, variant))
    return chosen


def hand_out(assignment: Assignment) -> None:
    """Give a variant to each student who has none: by the rule, or else the least used one."""
    waiting = assignment.course.students().exclude(work__assignment=assignment)
    if assignment.published_at is None:
        # The teacher is to see every variant before publishing.
        _stock(assignment, waiting.count())
        return
    if has_rule(assignment):
        _follow_rule(assignment)
        is_first = not assignment.work.exists()
        if is_first:
            _stock(assignment, waiting.count())
        variants = _Current(assignment).by_number
        wanted = wanted_numbers(assignment, waiting.all(), list(variants), in_order=is_first)
        Work.objects.bulk_create(
            Work(assignment=assignment, enrolment_id=student, variant=variants[number])
            for student, number in wanted.items()
        )
    others = list(waiting.values_list("pk", flat=True))
    Work.objects.bulk_create(
        Work(assignment=assignment, enrolment_id=student, variant=variant)
        for student, variant in zip(others, _least_used(assignment, len(others)), strict=True)
    )


def _follow_rule(assignment: Assignment) -> None:
    """After an ID, a list or the table has changed, move those who have not begun."""
    if not has_rule(assignment):
        return
    variants = _Current(assignment).by_number
    rows = assignment.work.filter(_UNOPENED, overridden=False).select_related("enrolment")
    students = [work.enrolment for work in rows]
    wanted = wanted_numbers(assignment, students, list(variants))
    for work in rows:
        variant = variants.get(wanted.get(work.enrolment_id, -1))
        if variant and variant.pk != work.variant_id:
            assignment.work.filter(_UNOPENED, pk=work.pk).update(variant=variant)


def hand_out_all(course: Course) -> None:
    for assignment in course.assignments.order_by("pk"):
        hand_out(assignment)


def give_fresh_variant(work: Work) -> bool:
    """Let a student who has seen the solution start again. False if no other numbers exist."""
    assignment, seen = work.assignment, work.variant
    known = frozenset([seen.number, *work.attempts.values_list("variant__number", flat=True)])
    fresh = _least_used(assignment, 1, avoiding=known)
    work.solution_seen = False
    if fresh:
        _renumber(work, fresh[0])
    work.save()
    if fresh and Variation.from_json(assignment.variation).choices and not seen.work.exists():
        seen.retired = True  # its solution is out, so nobody else should get it
        seen.save(update_fields=["retired"])
    return bool(fresh)


def give_variant(work: Work, variant: Variant) -> None:
    """Correct the variant of locked work. Its attempts keep their own variants and marks."""
    if has_begun(work):
        _renumber(work, variant)
    work.variant, work.solution_seen = variant, False
    work.save()


def _renumber(work: Work, variant: Variant) -> None:
    drafts.set_aside(work)
    work.variant, work.hints, work.numbers_changed_at = variant, {}, timezone.now()


def with_earlier_values(assignment: Assignment) -> list[Work]:
    """Students who can still submit, and keep a row of the table from before its correction."""
    corrected = assignment.current_variants().values("number")
    work = assignment.current_work().filter(variant__retired=True, variant__number__in=corrected)
    listed = work.select_related("enrolment", "variant").order_by("enrolment__sort_key", "pk")
    return [each for each in listed if Standing(each).can_submit]


def give_corrected_values(assignment: Assignment) -> int:
    """Their attempts keep their marks, and their saved answers are kept. Counts the students."""
    list(assignment.work.select_for_update(no_key=True).order_by("pk").values("pk"))
    current, behind = _Current(assignment), with_earlier_values(assignment)
    for work in behind:
        _renumber(work, current.by_number[work.variant.number])
        work.save()
    return len(behind)
