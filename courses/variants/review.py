"""What a teacher should know of an assignment's present variants."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from courses import designs, tasks
from courses.models import Assignment
from courses.variants import spacing
from courses.variants.screening import Batch
from drives.render.voice import Voice


@dataclass(frozen=True)
class Caution:
    """One kind of warning, worded for the first of the variants that earn it."""

    text: str
    numbers: list[int]


@dataclass(frozen=True)
class Review:
    numbers: list[int]
    batch: Batch
    alike: int
    unrecommended: int
    sharing: int  # how many more students there are than variants
    cautions: list[Caution]

    @property
    def is_clean(self) -> bool:
        return not (self.alike or self.unrecommended or self.sharing or self.cautions)


def review_of(assignment: Assignment) -> Review:
    task = tasks.solve_task(assignment)
    variants = dict(assignment.current_variants().values_list("number", "givens"))
    numbers, batch = list(variants), Batch.of_rows(task, list(variants.values()))
    finals = tasks.finals_of(task, assignment.asked)
    current = assignment.current_variants().values("number")
    keeping_older = assignment.current_work().exclude(variant__number__in=current).count()
    return Review(
        numbers=numbers,
        batch=batch,
        alike=spacing.count_alike(batch.points(finals, float(assignment.tolerance) / 100)),
        unrecommended=int((~batch.recommended()).sum()),
        sharing=max(assignment.course.students().count() - keeping_older - len(variants), 0),
        cautions=[*_undesignable(assignment, variants), *_cautions(batch, numbers)],
    )


def _undesignable(assignment: Assignment, variants: Mapping[int, designs.Givens]) -> list[Caution]:
    rows = variants.items() if assignment.is_design else ()
    numbers = [number for number, row in rows if designs.fit_of(assignment, row) == "impossible"]
    text = _("No motor of the catalog suits these stages at the machine's speed.")
    return [Caution(text, numbers)] if numbers else []


def _cautions(batch: Batch, numbers: Sequence[int]) -> list[Caution]:
    voice = Voice.of(batch.task.scheme).about(batch.task)
    found: dict[str, Caution] = {}
    for number, warnings in zip(numbers, batch.warnings(), strict=True):
        for kind, text in {each.text.template: each.text for each in warnings}.items():
            if kind not in found:
                found[kind] = Caution(voice.say(text), [])
            found[kind].numbers.append(number)
    return list(found.values())
