"""What a new table would change in an assignment that students already have."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from catalogs.spreadsheets.understanding import listed
from courses.models import Assignment
from courses.variants import pool
from courses.variants.numbering import Givens, values_of


def changes_by(
    assignment: Assignment, rows: Sequence[Givens], numbers: Sequence[int] | None
) -> list[str]:
    if not assignment.work.exists():
        return []
    rows = pool.whole_rows(assignment, rows)
    new = dict(zip(numbers or pool.numbers_for_table(assignment, rows), rows, strict=True))
    old = dict(assignment.current_variants().values_list("number", "givens"))
    changed = {each for each in new.keys() & old if values_of(new[each]) != values_of(old[each])}
    gone = old.keys() - new
    kinds = (
        (_("Variants whose values change: %(list)s."), changed),
        (_("New variants: %(list)s."), new.keys() - old),
        (_("Variants that are no longer in the table: %(list)s."), gone),
        (
            _("Students who have opened these variants keep their earlier values: %(list)s."),
            pool.begun(assignment).keys() & (changed | gone),
        ),
    )
    sentences = [text % {"list": listed(sorted(found))} for text, found in kinds if found]
    return sentences or [_("This table changes no variant.")]
