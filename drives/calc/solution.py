"""A solved scheme: the one list of steps that the page, the documents and the marking all read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from drives.calc.modelling.expressions import Choice, Expression
from drives.calc.modelling.layout import Layout
from drives.calc.modelling.relations import Message, Quantity
from drives.calc.modelling.sections import Section
from drives.calc.planning.outline import Chapter
from drives.calc.planning.planner import Plan
from drives.calc.planning.propagation import Move
from drives.calc.planning.working import Working
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text
from drives.calc.schema.scheme import Scheme

Status = Literal["solved", "incomplete", "contradictory", "invalid"]


@dataclass(frozen=True, slots=True)
class Step:
    id: str
    quantity: Quantity  # of a check: the given that it recomputes
    expression: Expression
    value: float
    reason: Text
    section: Section
    uses: tuple[str, ...]
    is_check: bool = False


@dataclass(frozen=True, slots=True)
class Refusal:
    """A document that is not a scheme."""

    messages: tuple[Message, ...]
    status: Status = "invalid"


@dataclass(frozen=True)
class Solution:
    status: Status
    scheme: Scheme
    values: Mapping[str, float]  # every known quantity, under each of its ids
    messages: tuple[Message, ...]
    plan: Plan = field(repr=False)
    chapters: tuple[Chapter, ...] = field(repr=False)
    working: Working = field(repr=False)

    @property
    def layout(self) -> Layout:
        """The drive's shape. Its elements hold no values of this scheme: read ``values``."""
        return self.plan.model.layout

    @property
    def lacking(self) -> int:
        """How many more givens it takes."""
        return max(self.plan.lacking, 1) if self.status == "incomplete" else 0

    @property
    def missing(self) -> tuple[str, ...]:
        """The ids of quantities that would each help."""
        if self.status != "incomplete":
            return ()
        return self.plan.missing or tuple(
            name for name in self.plan.wanted if name not in self.values
        )

    def quantity(self, name: str) -> Quantity | None:
        """The quantity that an id names; several ids may name one."""
        model = self.plan.model
        return model.quantities.get(model.aliases.get(name, name))

    @property
    def givens(self) -> tuple[str, ...]:
        """The ids of the givens, in the document's order of parts."""
        return tuple(self.plan.model.given)

    @cached_property
    def wanted(self) -> tuple[str, ...]:
        """The ids of what the task asks for, whether or not it could be found."""
        model = self.plan.model
        if self.scheme.wanted:
            return self.working.printed(self.plan.wanted)
        asked = [name for name in self.working.answers if name not in model.given]
        return tuple([name for name in asked if name in self.values] or asked)

    def printed_id(self, name: str) -> str:
        """The id of the line or the given that stands for a quantity in this working."""
        name = self.plan.model.aliases.get(name, name)
        return self.working.printed_as.get(name, name)

    def move_to(self, name: str) -> Move | None:
        """How this working finds a quantity, printed or not. None for a given."""
        return self.working.moves.get(self.printed_id(name))

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The lines of the worked solution, in order."""
        quantities, steps = self.plan.model.quantities, []
        for chapter in self.chapters:
            for move in chapter.moves:
                value = self.values.get(move.id)
                if value is None:
                    continue
                reason = move.reason
                if isinstance(move.expression, Choice):
                    reason = move.expression.explain(self.values, value) or reason
                quantity = quantities[move.against or move.id]
                steps.append(
                    Step(
                        move.id,
                        quantity,
                        move.expression,
                        value,
                        reason,
                        chapter.section,
                        move.uses,
                        bool(move.against),
                    )
                )
        return tuple(steps)

    @cached_property
    def labels(self) -> dict[str, str]:
        """The designation of each chosen row, by the id of its quantity."""
        quantities = self.plan.model.quantities
        return {
            move.id: move.expression.label(self.values[move.id])
            for move in self.plan.moves
            if isinstance(move.expression, Choice)
            and move.id in self.values
            and quantities[move.against or move.id].kind is Kind.CHOICE
        }

    @property
    def choices(self) -> dict[str, str]:
        """The same by owner: ``{"motor": "4A90L4"}``."""
        quantities = self.plan.model.quantities
        return {quantities[name].owner: label for name, label in self.labels.items()}
