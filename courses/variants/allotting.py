"""Which variant's number an assignment's rule gives to a student."""

import re
from collections.abc import Iterable, Sequence

from courses.models import Assignment, Enrolment, VariantRule

_YEAR = re.compile(r"(19|20)\d\d")
_DIGITS = {VariantRule.LAST_DIGIT: 1, VariantRule.LAST_TWO_DIGITS: 2}


def has_rule(assignment: Assignment) -> bool:
    """Whether anything but the order of the list decides."""
    return assignment.variant_rule != VariantRule.ORDER or bool(assignment.set_variants)


def wanted_numbers(
    assignment: Assignment,
    students: Iterable[Enrolment],
    numbers: Sequence[int],
    *,
    in_order: bool = False,
) -> dict[int, int]:
    """By student, the one of the sorted `numbers` that is set by hand or follows from the rule.

    Places in the list change as students come and go, so they count only `in_order`: when the whole
    class is dealt its variants.
    """
    known, wanted = set(numbers), {}
    for place, student in enumerate(students):
        number = assignment.set_variants.get(str(student.pk))
        if number not in known:
            number = _by_rule(VariantRule(assignment.variant_rule), student, numbers, known)
        if number is None and in_order and assignment.variant_rule == VariantRule.ORDER:
            number = numbers[place % len(numbers)]
        if number is not None:
            wanted[student.pk] = number
    return wanted


def _by_rule(
    rule: VariantRule, student: Enrolment, numbers: Sequence[int], known: set[int]
) -> int | None:
    if rule is VariantRule.COLUMN:
        return student.listed_variant if student.listed_variant in known else None
    serial = serial_number(student.student_id)
    if rule not in _DIGITS or not serial:
        return None
    digits = int(serial[-_DIGITS[rule] :])
    # In a table that starts from 1, the digit 0 stands for 10, and 00 for 100.
    number = digits if digits or 0 in known else 10 ** _DIGITS[rule]
    return number if number in known else numbers[(number - numbers[0]) % len(numbers)]


def serial_number(student_id: str) -> str:
    """The part of an ID that differs within a year: 12 of MM 12/2025, 12/25 or 2025/0012."""
    parts: list[str] = re.findall(r"[0-9]+", student_id)
    if len(parts) > 1:
        has_short_year = len(parts[-1]) == 2 and re.search(r"[0-9] ?/ ?[0-9]{2}\D*$", student_id)
        if _YEAR.fullmatch(parts[-1]) or (has_short_year and not _YEAR.fullmatch(parts[-2])):
            return parts[-2]
    return parts[-1] if parts else ""
