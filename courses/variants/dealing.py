"""The teacher's view of who has which variant, and changes to it."""

from collections import Counter
from collections.abc import Iterator, Mapping
from copy import copy
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from courses.models import Assignment, Enrolment, VariantRule, Work
from courses.standing import Standing
from courses.variants import pool
from courses.variants.allotting import wanted_numbers

# By student: the number to set by hand, or None to go back to the rule.
ByHand = Mapping[int, int | None]


@dataclass(frozen=True)
class Deal:
    student: Enrolment
    work: Work | None
    number: int | None  # None: any free variant, on publishing
    by_rule: int | None  # where that is not `number`
    rule_fails: bool
    is_shared: bool

    @property
    def has_begun(self) -> bool:
        return self.work is not None and pool.has_begun(self.work)


def deals_of(assignment: Assignment) -> list[Deal]:
    students = list(assignment.course.students())
    work = {each.enrolment_id: each for each in assignment.work.select_related("variant")}
    wanted = wanted_numbers(assignment, students, pool.numbers_of(assignment), in_order=not work)
    held = wanted | {student: each.variant.number for student, each in work.items()}
    holders = Counter(held.get(student.pk) for student in students)
    is_by_order = assignment.variant_rule == VariantRule.ORDER
    return [
        Deal(
            student,
            work.get(student.pk),
            number := held.get(student.pk),
            by_rule=None if wanted.get(student.pk) == number else wanted.get(student.pk),
            rule_fails=not is_by_order and student.pk not in wanted,
            is_shared=number is not None and holders[number] > 1,
        )
        for student in students
    ]


def _changed(assignment: Assignment, rule: str, by_hand: ByHand) -> Assignment:
    proposed = copy(assignment)
    every = assignment.set_variants | {str(student): number for student, number in by_hand.items()}
    proposed.variant_rule = rule
    proposed.set_variants = {key: number for key, number in every.items() if number is not None}
    return proposed


def _moves(
    present: Assignment, proposed: Assignment, by_hand: ByHand
) -> Iterator[tuple[Work, int]]:
    """A new rule moves only those who have not begun. A number typed by hand moves anyone."""
    students, numbers = present.course.students(), pool.numbers_of(present)
    wanted = wanted_numbers(proposed, students, numbers, in_order=True)
    is_new_rule = proposed.variant_rule != present.variant_rule
    for work in present.current_work().select_related("enrolment", "variant").order_by("pk"):
        student = work.enrolment_id
        may_move = by_hand.get(student) is not None or (
            (is_new_rule or student in by_hand) and not pool.has_begun(work)
        )
        if may_move and wanted.get(student, work.variant.number) != work.variant.number:
            yield work, wanted[student]


def consequences(assignment: Assignment, rule: str, by_hand: ByHand) -> list[str]:
    moves = list(_moves(assignment, _changed(assignment, rule, by_hand), by_hand))
    sentences = [_of_begun(work, number) for work, number in moves if pool.has_begun(work)]
    if count := len(moves) - len(sentences):
        text = _(
            "Students who have not opened the task and get another variant: %(count)d. "
            "If you have printed their sheets, print them again."
        )
        sentences.append(text % {"count": count})
    return sentences


def _of_begun(work: Work, number: int) -> str:
    text = _(
        "%(student)s has begun variant %(old)d, and gets variant %(new)d on an empty sheet. "
        "Earlier attempts keep their marks and stay used, and saved answers are kept."
    ) % {"student": work.enrolment, "old": work.variant.number, "new": number}
    if Standing(work).is_finished:
        return f"{text} {_('This student has finished, and cannot submit again as things stand.')}"
    return text


@transaction.atomic
def deal(assignment: Assignment, rule: str, by_hand: ByHand) -> None:
    assignment.course.lock()
    assignment.refresh_from_db(fields=["variant_rule", "set_variants"])
    list(assignment.work.select_for_update(no_key=True).order_by("pk").values("pk"))
    proposed = _changed(assignment, rule, by_hand)
    variants = {each.number: each for each in assignment.current_variants()}
    for work, number in list(_moves(assignment, proposed, by_hand)):
        pool.give_variant(work, variants[number])
    proposed.save(update_fields=["variant_rule", "set_variants"])
