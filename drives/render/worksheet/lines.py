"""One line of a worked solution: symbol = formula = numbers = result unit."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal
from weakref import WeakKeyDictionary

import numpy as np

from drives.calc.modelling.expressions import Choice, Expression, Number, Power, Product, Ref
from drives.calc.modelling.laws import Law
from drives.calc.modelling.layout import Shaft
from drives.calc.modelling.model import part_name
from drives.calc.modelling.relations import Limit, Quantity, Relation
from drives.calc.modelling.shafts import SHAFT_COLUMNS, shaft_name
from drives.calc.planning import validity
from drives.calc.planning.planner import Plan
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import MOTOR_ID, Element
from drives.calc.solution import Solution, Step
from drives.render.numbers import Printed, as_given
from drives.render.typeset import Fenced, Node, Operator, Row, Sign, Upright, typeset
from drives.render.voice import Voice

_MOST_EXTRA_DIGITS = 10
_UNKNOWN = Upright("?")
_OF_A_SHAFT = {column.kind: column.title for column in SHAFT_COLUMNS.values()}
_AFTER_BEARINGS = {
    "power": msg("Power after the bearings' losses"),
    "torque": msg("Torque after the bearings' losses"),
}

Verdict = Literal["", "passed", "failed", "unchecked"]


@dataclass(frozen=True, slots=True)
class Line:
    """``left = formula = numbers = result unit``, leaving out the parts that are None.

    A check against a limit has ``≤`` or ``≥`` for its first sign: ``a = 1 ≤ b = 2`` is written with
    ``left`` "a = 1", ``formula`` "b" and ``result`` "2".
    """

    id: str  # the quantity's; empty for a line in symbols only and for a check against a limit
    owner: str
    left: Node
    formula: Node | None = None
    numbers: Node | None = None
    result: Node | None = None
    unit: str = ""
    reason: str = ""
    uses: tuple[str, ...] = ()
    sign: str = "="
    verdict: Verdict = ""

    @property
    def parts(self) -> list[Node]:
        """What follows ``left``: the first after ``sign``, the others after "="."""
        return [part for part in (self.formula, self.numbers, self.result) if part is not None]


@dataclass(frozen=True, slots=True)
class _Wording:
    """What all solutions of one plan share in one voice, kept for as long as the plan is."""

    exact: frozenset[str]
    signs: dict[str, Sign] = field(default_factory=dict)
    captions: dict[str, str] = field(default_factory=dict)
    formulas: dict[str, Node] = field(default_factory=dict)
    equations: dict[Relation, Line] = field(default_factory=dict)


_WORDINGS: WeakKeyDictionary[Plan, dict[object, _Wording]] = WeakKeyDictionary()


def _exact(solution: Solution) -> frozenset[str]:
    """The quantities that print as given: givens, picked values, and what merely equals those."""
    exact = set(solution.givens)
    for move in solution.working.moves.values():
        source = solution.shortened(move.expression)
        picked = isinstance(source, (Number, Choice)) and move.relation.law is not Law.SIMULTANEOUS
        if picked or (isinstance(source, Ref) and source.id in exact):
            exact.add(move.id)
    exact.update([name for name, own in solution.working.printed_as.items() if own in exact])
    return frozenset(exact)


class Scribe:
    """Writes the lines of one solution in one voice."""

    def __init__(self, solution: Solution, voice: Voice) -> None:
        self.solution = solution
        self.voice = voice.about(solution)
        self._model = solution.plan.model
        self._printed: dict[str, Printed] = {}
        by_voice = _WORDINGS.setdefault(solution.plan, {})
        # Which values are 1, and which are equal, changes the formulas and the symbols.
        key = voice.language, voice.notation, solution.without_losses, *solution.repeats
        self._wording = by_voice.get(key) or by_voice.setdefault(key, _Wording(_exact(solution)))

    def quantity(self, name: str) -> Quantity:
        quantity = self.solution.quantity(name)
        if quantity is None:
            raise KeyError(name)
        return quantity

    def sign(self, name: str) -> Sign:
        signs = self._wording.signs
        if name not in signs:
            signs[name] = self.voice.sign_of(self.solution, name)
        return signs[name]

    def caption(self, name: str) -> str:
        """The quantity in words: "Chain drive L: ratio"."""
        captions = self._wording.captions
        if name not in captions:
            owner, label = map(self.voice.say, self._described(name))
            if label[1:2].islower():  # not an abbreviation
                label = label[0].lower() + label[1:]
            captions[name] = f"{owner}: {label}"
        return captions[name]

    def _described(self, name: str) -> tuple[Text, Text]:
        """Whose quantity it is, and what."""
        quantity = self.quantity(name)
        if shaft := self.solution.shaft_for(name):
            return shaft_name(shaft), _OF_A_SHAFT[quantity.kind]
        label = _AFTER_BEARINGS.get(quantity.id.rpartition(".")[2])
        if label and (shaft := self._shaft_held_by(quantity.owner)):
            return shaft_name(shaft), label
        return part_name(self._model.parts[quantity.owner]), quantity.label

    def _shaft_held_by(self, owner: str) -> Shaft | None:
        """The shaft, if this part is its only pair of bearings."""
        layout = self.solution.layout
        shaft = layout.shaft_of.get(owner)
        pairs = [
            name
            for name, element in layout.elements.items()
            if element.family is Family.BEARINGS and layout.shaft_of[name] == shaft
        ]
        return shaft if pairs == [owner] else None

    def printed(self, name: str, extra: int = 0) -> Printed:
        """A known quantity's digits, as every line and table shows them."""
        if not extra and name in self._printed:
            return self._printed[name]
        quantity, value = self.quantity(name), self.solution.values[name]
        if quantity.id in self._wording.exact:
            printed = as_given(value, extra)
        else:
            printed = self.voice.result(value, quantity.kind, extra)
        if not extra:
            self._printed[name] = printed
        return printed

    def spelled(self, name: str) -> str:
        """A known quantity's value as text, without its unit; a chosen row's designation."""
        label = self.solution.labels.get(self.quantity(name).id)
        if label and self.quantity(name).owner == MOTOR_ID:
            return self.voice.motor(label)
        return label or self.voice.spell(self.printed(name))

    def stated(self, name: str) -> Line:
        """``symbol = value unit``, or ``symbol = ?`` where it is not known."""
        if name not in self.solution.values:
            return self.asked(name)
        return self._statement(name, self._value(name), self.voice.unit(self.quantity(name).kind))

    def asked(self, name: str) -> Line:
        return self._statement(name, _UNKNOWN, "")

    def _statement(self, name: str, result: Node, unit: str) -> Line:
        quantity = self.quantity(name)
        return Line(
            quantity.id,
            quantity.owner,
            self._left(quantity),
            result=result,
            unit=unit,
            reason=self.caption(name),
            sign=":" if quantity.kind is Kind.CHOICE else "=",
        )

    def worked(self, step: Step) -> Line:
        quantity, expression = step.quantity, step.expression
        if step.is_check:
            result = self.voice.result(step.value, quantity.kind)
        else:
            result = self.printed(step.id)
        formula = numbers = None
        if not isinstance(expression, (Number, Choice)):
            if quantity.kind is Kind.EFFICIENCY and step.uses:
                expression = self._bearings_as_power(expression)
                formula = self.formula(expression)
            elif step.uses:
                formulas = self._wording.formulas
                formula = formulas.get(step.id) or formulas.setdefault(
                    step.id, self.formula(expression)
                )
            if not isinstance(expression, Ref):
                numbers = self._substituted(expression, step.uses, result)
        return Line(
            step.id,
            quantity.owner,
            self._left(quantity),
            formula,
            numbers,
            self.voice.digits(result) if step.is_check else self._value(step.id),
            self.voice.unit(quantity.kind),
            self.voice.say(self._check_reason(step) if step.is_check else step.reason),
            step.uses,
            ":" if quantity.kind is Kind.CHOICE else "=",
            self._agreement(step) if step.is_check else "",
        )

    def symbolic(self, relation: Relation) -> Line:
        equations = self._wording.equations
        if relation not in equations:
            formula = self.formula(self.solution.shortened(relation.expression))
            equations[relation] = Line("", relation.owner, self.sign(relation.target), formula)
        return equations[relation]

    def limit(self, limit: Limit) -> Line:
        values, quantity = self.solution.values, self.quantity(limit.value)
        left: Node = self.sign(limit.value)
        if limit.absolute:
            left = Fenced(left, "|", "|")
        unit = self.voice.unit(quantity.kind)
        if limit.value in values:
            printed = self.printed(limit.value)
            if limit.absolute:
                printed = printed._replace(digits=printed.digits.lstrip("-"))
            suffix = (Upright(f" {unit}"),) if unit else ()
            left = Row((left, Operator("="), self.voice.digits(printed), *suffix))
        else:
            left = Row((left, Operator("="), _UNKNOWN))
        verdict: Verdict = "unchecked"
        signs = "≥<" if limit.at_least else "≤>"
        if limit.value in values and limit.limit in values:
            verdict = "passed" if validity.holds(limit, values) else "failed"
        known = limit.limit in values
        return Line(
            "",
            quantity.owner,
            left,
            self.sign(limit.limit),
            result=self._value(limit.limit) if known else _UNKNOWN,
            unit=unit if known else "",
            reason=self.voice.say(limit.reason),
            uses=(limit.value, limit.limit),
            sign=signs[verdict == "failed"],
            verdict=verdict,
        )

    def formula(self, expression: Expression) -> Node:
        """In symbols."""
        return typeset(
            expression,
            lambda leaf: self.sign(leaf.id) if isinstance(leaf, Ref) else self._constant(leaf),
            self.voice.notation,
        )

    def _constant(self, number: Number) -> Node:
        return Sign(number.glyph) if number.glyph else self.voice.digits(as_given(number.value))

    def _left(self, quantity: Quantity) -> Node:
        if quantity.kind is Kind.CHOICE:
            return Upright(self.voice.say(part_name(self._model.parts[quantity.owner])))
        return self.sign(quantity.id)

    def _value(self, name: str) -> Node:
        if self.quantity(name).kind is Kind.CHOICE:
            return Upright(self.spelled(name))
        return self.voice.digits(self.printed(name))

    def _substituted(self, expression: Expression, uses: tuple[str, ...], result: Printed) -> Node:
        """With enough digits that retyping it gives the result to a unit of its last digit."""
        goal, allowed = result.value, 0.999 * result.last_unit
        for extra in range(_MOST_EXTRA_DIGITS + 1):
            shown = {name: self.printed(name, extra) for name in uses}
            typed = {name: np.float64(printed.value) for name, printed in shown.items()}
            with np.errstate(all="ignore"):
                if abs(expression.evaluate(typed) - goal) <= allowed:
                    break

        def leaf(leaf: Ref | Number) -> Node:
            if isinstance(leaf, Number):
                return self._constant(leaf)
            printed = shown[leaf.id]
            if extra and self.printed(leaf.id).value == printed.value:
                printed = self.printed(leaf.id)
            node = self.voice.digits(printed)
            if self.quantity(leaf.id).kind in (Kind.ANGLE, Kind.ARC):
                return Row((node, Upright("°")))
            return Fenced(node) if printed.exponent else node

        return typeset(expression, leaf, self.voice.notation)

    def _bearings_as_power(self, expression: Expression) -> Expression:
        """η_B1 · η_B2 · η_B3 of equal pairs of bearings is written η_B1³."""
        if not isinstance(expression, Product) or expression.under:
            return expression
        first: dict[float, Expression] = {}
        factors: Counter[Expression] = Counter()
        for factor in expression.over:
            if isinstance(factor, Ref):
                part = self._model.parts[self.quantity(factor.id).owner]
                if (
                    isinstance(part, Element)
                    and part.family is Family.BEARINGS
                    and factor.id == f"{part.id}.efficiency"
                ):
                    factors[first.setdefault(self.solution.values[factor.id], factor)] += 1
                    continue
            factors[factor] += 1
        return Product(tuple(Power(f, times) if times > 1 else f for f, times in factors.items()))

    def _agreement(self, step: Step) -> Verdict:
        stated = self.solution.values[step.quantity.id]
        return "failed" if validity.apart(stated, step.value) else "passed"

    def _check_reason(self, step: Step) -> Text:
        stated = Amount(self.solution.values[step.quantity.id], step.quantity.kind, exact=True)
        if self._agreement(step) == "passed":
            return msg("Check: this agrees with the given {value}.", value=stated)
        return msg("Check: this disagrees with the given {value}.", value=stated)
