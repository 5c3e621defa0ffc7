"""What the parts of a drive contribute: quantities, the relations between them, and limits."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from drives.calc.modelling.expressions import Expression, Ref, isolate
from drives.calc.modelling.laws import Law
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.sections import Section
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import Symbol
from drives.calc.quantities.text import Text


class Way(NamedTuple):
    """One direction of using a relation."""

    rank: Rank
    reason: Text


@dataclass(frozen=True, slots=True)
class Quantity:
    id: str
    owner: str
    key: str
    kind: Kind
    symbol: Symbol
    label: Text  # without the owner: "Speed on the driven side"
    section: Section  # where the line that finds it stands


@dataclass(frozen=True, slots=True, eq=False)
class Relation:
    """``target = expression``.

    ``owner`` is the part that contributed it. An assumption is used only to settle what is still
    open, and is never checked.
    """

    target: str
    expression: Expression
    law: Law
    owner: str
    forward: Way
    back: Way | None = None  # None: it is never rearranged
    ways: Mapping[str, Way] = field(default_factory=dict)  # where `back` does not suit an unknown
    assumption: bool = False
    occurrences: tuple[str, ...] = field(init=False)
    names: tuple[str, ...] = field(init=False)

    def __post_init__(self) -> None:
        occurrences = (self.target, *self.expression.names())
        object.__setattr__(self, "occurrences", occurrences)
        object.__setattr__(self, "names", tuple(dict.fromkeys(occurrences)))

    def way_to(self, name: str) -> Way | None:
        return self.forward if name == self.target else self.ways.get(name, self.back)

    def solved_for(self, name: str) -> Expression | None:
        if self.way_to(name) is None or self.occurrences.count(name) != 1:
            return None
        if name == self.target:
            return self.expression
        return isolate(name, self.expression, Ref(self.target))


@dataclass(frozen=True, slots=True)
class Limit:
    """A check that ``value ≤ limit`` (or ≥), between two quantities. Failing it is a warning."""

    value: str
    limit: str
    reason: Text
    failure: Text
    section: Section
    at_least: bool = False
    absolute: bool = False  # compare the value's size, whatever its sign
    always: bool = False  # print it as "not checked" when a side is unknown
    binding: bool = False  # failing it makes the givens contradictory


@dataclass(frozen=True, slots=True)
class RecommendedRange:
    """What the tables recommend for a quantity. Past ``largest`` a note becomes a warning."""

    low: Expression
    high: Expression
    largest: float | None = None


@dataclass(frozen=True, slots=True)
class Message:
    text: Text
    level: Literal["error", "warning", "note"] = "error"
    quantities: tuple[str, ...] = ()  # the ids that it is about, the likeliest culprit first
