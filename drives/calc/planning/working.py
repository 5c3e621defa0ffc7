"""A plan as it is written down: element by element, or shaft by shaft."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from drives.calc.modelling.expressions import Ref
from drives.calc.modelling.laws import Law
from drives.calc.modelling.layout import Shaft
from drives.calc.planning.by_shaft import condense
from drives.calc.planning.outline import Chapter, outline, outline_by_shaft
from drives.calc.planning.planner import Plan
from drives.calc.planning.propagation import Move, leading_to, make_move
from drives.calc.quantities.text import msg


@dataclass(frozen=True, slots=True)
class Working:
    chapters: tuple[Chapter, ...]
    moves: Mapping[str, Move]  # how each quantity is found, whether or not its line is printed
    answers: tuple[str, ...]  # what a task asks for unless it names its own, givens included
    # For a line that arrives at the output's speed or power, from which the task began: that id.
    confirmed: Mapping[str, str]
    printed_as: Mapping[str, str] = field(default_factory=dict)  # ids that are one with another
    shafts: Mapping[str, Shaft] = field(default_factory=dict)  # ids named after their shaft

    def printed(self, names: Iterable[str]) -> tuple[str, ...]:
        """The ids under which these quantities are printed, each once."""
        return tuple(dict.fromkeys(self.printed_as.get(name, name) for name in names))


def write_up(plan: Plan) -> Working:
    plan = replace(plan, moves=_without_detours(plan))
    model, confirmed = plan.model, _confirmed(plan)
    if not model.layout.by_shaft:
        moves = {move.id: move for move in plan.moves}
        return Working(outline(plan), moves, tuple(model.answers), confirmed)
    short = condense(plan)
    answers = dict.fromkeys(short.printed_as.get(name, name) for name in model.answers)
    return Working(
        outline_by_shaft(plan, short),
        {move.id: move for move in short.moves},
        (*(name for name in answers if name not in short.loads), *short.loads),
        {short.printed_as.get(name, name): stated for name, stated in confirmed.items()},
        short.printed_as,
        short.shafts,
    )


def _without_detours(plan: Plan) -> tuple[Move, ...]:
    """A given angular speed is not found again from the speed that was found from it."""
    origins: dict[str, str] = {}
    moves = []
    for move in plan.moves:
        law, line = move.relation.law, move
        if law is Law.ANGULAR_SPEED and move.uses[0] in plan.model.given:
            origins[move.id] = move.uses[0]
        elif law is Law.SAME_SHAFT and move.uses[0] in origins:
            origins[move.id] = origins[move.uses[0]]
        elif law is Law.ANGULAR_SPEED and move.uses[0] in origins and not move.against:
            reason = msg("They turn at the same speed.")
            line = make_move(move.id, Ref(origins[move.uses[0]]), reason, move.relation)
        moves.append(line)
    return tuple(moves)


def _confirmed(plan: Plan) -> dict[str, str]:
    moves, confirmed = {move.id: move for move in plan.moves}, {}
    for relation in plan.spare:
        if relation.law not in (Law.SAME_SHAFT, Law.POWER_HANDOVER):
            continue
        stated, found = relation.names
        while found in moves and isinstance(moves[found].expression, Ref):
            found = moves[found].uses[0]
        if plan.model.quantities[stated].owner in plan.model.layout.outputs and any(
            stated in move.uses for move in leading_to(plan.moves, [found])
        ):
            confirmed[found] = stated
    return confirmed
