"""A plan as it is written down: element by element, or shaft by shaft."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from drives.calc.modelling.layout import Shaft
from drives.calc.planning.by_shaft import condense
from drives.calc.planning.outline import Chapter, outline, outline_by_shaft
from drives.calc.planning.planner import Plan
from drives.calc.planning.propagation import Move


@dataclass(frozen=True, slots=True)
class Working:
    chapters: tuple[Chapter, ...]
    moves: Mapping[str, Move]  # how each quantity is found, whether or not its line is printed
    answers: tuple[str, ...]  # what a task asks for unless it names its own, givens included
    printed_as: Mapping[str, str] = field(default_factory=dict)  # ids that are one with another
    shafts: Mapping[str, Shaft] = field(default_factory=dict)  # ids named after their shaft

    def printed(self, names: Iterable[str]) -> tuple[str, ...]:
        """The ids under which these quantities are printed, each once."""
        return tuple(dict.fromkeys(self.printed_as.get(name, name) for name in names))


def write_up(plan: Plan) -> Working:
    model = plan.model
    if not model.layout.by_shaft:
        return Working(outline(plan), {move.id: move for move in plan.moves}, tuple(model.answers))
    short = condense(plan)
    answers = dict.fromkeys(short.printed_as.get(name, name) for name in model.answers)
    return Working(
        outline_by_shaft(plan, short),
        {move.id: move for move in short.moves},
        (*(name for name in answers if name not in short.loads), *short.loads),
        short.printed_as,
        short.shafts,
    )
