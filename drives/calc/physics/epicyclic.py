"""Epicyclic trains, by Willis's equation: seen from the carrier, each is an ordinary train.

The members' speeds are signed. The stage's own ``speed`` and ``ratio`` are their sizes, so the rest
of the drive treats the train like any other stage.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from drives.calc.modelling import sections
from drives.calc.modelling.conditions import Condition
from drives.calc.modelling.expressions import Expression, Function, Number, Ref, product, total
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Relation, Way
from drives.calc.physics import planet_assembly
from drives.calc.physics.approach import Approach
from drives.calc.physics.ratios import whole_teeth
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import RATIO, Symbol, Word, symbol
from drives.calc.quantities.text import Mention, Text, msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.epicyclic_form import Train, train_of
from drives.calc.schema.epicyclic_keys import CARRIER, FIRST, LETTERS, MEMBERS, SECOND
from drives.calc.schema.scheme import Element

_WILLIS = msg(
    "Willis's equation: seen from the carrier, the train is an ordinary one. Speeds are positive "
    "in the direction of the driving member."
)
_SIGNS = msg("With the carrier held, each external mesh reverses the direction.")
_ASSUMED = msg("The direction is not given, so the usual one for this form is taken.")


def contribute(model: Model, approach: Approach) -> None:
    trains = [each for each in model.layout.elements.values() if each.family is Family.EPICYCLIC]
    for element in trains:
        _TrainRelations(model, element, train_of(element), is_alone=len(trains) == 1).contribute()
    if trains:
        model.remarks.append((sections.EPICYCLIC, _WILLIS))


@dataclass(frozen=True, slots=True)
class Magnitude(Function):
    """|x|, where x is taken to have the sign ``turn`` when it has to be found from its size."""

    turn: int = 1

    def invert(self, operand: Expression, result: Expression) -> Expression:
        return _signed(self.turn, result)


def _signed(sign: int, expression: Expression) -> Expression:
    return expression if sign > 0 else total((), (expression,))


@dataclass(frozen=True, slots=True)
class _TrainRelations:
    model: Model
    element: Element
    train: Train
    is_alone: bool

    def contribute(self) -> None:
        model, element = self.model, self.element
        model.ranges.pop(self._ref("ratio").id, None)  # its forms reach from under 1 to thousands
        self._teeth()
        basic = self._basic_ratio()
        self._member_speeds()
        first, second, carrier = map(self._speed, MEMBERS)
        seen = (first - carrier) / (second - carrier)
        willis = Relation(basic.id, seen, Law.FORMULA, element.id, Way(Rank.DEFINITION, _WILLIS))
        model.equations.append((sections.EPICYCLIC, willis))
        if self.train.third_turns:
            self._all_turning(basic)
        else:
            self._one_held(basic)
        self._planet_speed()
        if element.has("planets"):
            model.advisers.append(partial(planet_assembly.advise, element))

    def _ref(self, key: str) -> Ref:
        return self.model.ref(self.element.id, key)

    def _speed(self, member: str) -> Ref:
        return self._ref(f"{member}_speed")

    def _symbol(self, letter: str | Word, subscript: str) -> Symbol:
        return symbol(letter, subscript, *(() if self.is_alone else (",", self.element.id)))

    def _must_not_vanish(self, value: Expression, fault: Text) -> None:
        text = fault.filled(element=part_name(self.element))
        size = Function("abs", value)
        self.model.conditions.append(Condition(self.element.id, size, Number(0), text, {}))

    def _teeth(self) -> None:
        model, element, train = self.model, self.element, self.train
        # A train that can be built, whichever of its wheels are internal.
        typical = (
            100 if train.first_internal else 40,
            115 if train.second_internal else 30,
            20,
            20,
        )
        for key, usual in zip(train.teeth, typical, strict=False):
            sign = self._symbol("z", LETTERS[key.removesuffix("_teeth")])
            teeth = model.declare(element, key, sign, sections.EPICYCLIC)
            model.typical[teeth.id] = usual
            if model.asks(element, *train.teeth, "planet_speed", "planets"):
                model.suggest(teeth)
            if element.has(*train.teeth) and not element.has(key):
                model.answer(teeth)
                model.advisers.append(partial(whole_teeth, element, teeth.id))
        first, second, planet = (self._ref(key) for key in train.teeth[:3])
        if train.bevel:
            model.state(second, first, msg("The side gears of a differential are equal."))
        elif train.has_common_axis_rule and not all(map(element.has, train.teeth)):
            # With every number given there is no check, for the meshes may differ in module.
            reason = msg("Both meshes have the same centre distance and the same module.")
            if train.stepped_planet:
                reach = _signed(-1 if train.first_internal else 1, planet)
                back = _signed(1 if train.second_internal else -1, self._ref(train.teeth[3]))
                model.state(second, first + reach + back, reason)
            else:
                sun, ring = (second, first) if train.first_internal else (first, second)
                model.state(ring, sun + 2 * planet, reason)

    def _basic_ratio(self) -> Ref:
        model, train = self.model, self.train
        sign = self._symbol(RATIO, "ab(H)")
        basic = model.declare(self.element, "basic_ratio", sign, sections.EPICYCLIC)
        model.show(basic)
        if train.bevel:
            reason = msg("With the carrier held, the side gears turn equally in opposite ways.")
            model.state(basic, Number(-1), reason)
            return basic
        first, second, *steps = (self._ref(key) for key in train.teeth)
        if not train.stepped_planet:
            steps = []
        size = product((*steps[:1], second), (first, *steps[1:]))
        back = Way(Rank.GEOMETRY, msg("From the ratio with the carrier held, and the other teeth."))
        model.state(basic, _signed(train.basic_sign, size), _SIGNS, back=back)
        return basic

    def _member_speeds(self) -> None:
        model, train = self.model, self.train
        for member in (*MEMBERS, "planet"):
            sign = self._symbol("n", LETTERS[member])
            model.declare(self.element, f"{member}_speed", sign, sections.SPEEDS)
        reason = msg("The driving member turns with the shaft that enters the train.")
        back = Way(Rank.SPEED_BACK, reason)
        model.state(self._speed(train.input), self._ref("speed_in"), reason, Rank.SPEED, back)

    def _one_held(self, basic: Ref) -> None:
        model, train = self.model, self.train
        ratio, held = self._ref("ratio"), self._speed(train.third)
        model.rule(held, Number(0), Law.DEFAULT, msg("This member is held."), Rank.ADOPTED)
        model.move_to(sections.EPICYCLIC, ratio)
        # From the earlier of the two turning members to the later, in the order a, b, H.
        signed = {CARRIER: basic, SECOND: 1 - basic, FIRST: 1 - 1 / basic}[train.third]
        if train.input == CARRIER or train.output == FIRST:
            signed = 1 / signed
        reason = msg(
            "Willis's equation with {held} = 0, solved for {driving} / {driven}.",
            held=Mention(held.id),
            driving=Mention(self._speed(train.input).id),
            driven=Mention(self._speed(train.output).id),
        )
        back = Way(Rank.GEOMETRY, msg("Willis's equation with {held} = 0.", held=Mention(held.id)))
        if train.held_turn is None:
            self._either_way(signed, reason, back)
            return
        turn = train.held_turn
        model.state(
            ratio, signed if turn > 0 else Magnitude("abs", signed, turn), reason, back=back
        )
        reason = msg("The driven member turns the same way as the driving one.")
        if turn < 0:
            reason = msg("The driven member turns against the driving one.")
        model.state(self._speed(train.output), _signed(turn, self._ref("speed")), reason)

    def _either_way(self, formula: Expression, reason: Text, back: Way) -> None:
        """A form whose output turns one way or the other, as its teeth decide."""
        model, train = self.model, self.train
        route = f"{LETTERS[train.input]}{LETTERS[train.output]}({LETTERS[train.third]})"
        signed = model.declare(
            self.element,
            "signed_ratio",
            self._symbol(RATIO, route),
            sections.EPICYCLIC,
            Kind.SIGNED_RATIO,
            msg("Ratio with its sign"),
        )
        model.state(signed, formula, reason, back=back)
        reason = msg("The size of the ratio. A minus sign means that the direction is reversed.")
        assumed = Way(Rank.SPEED_OVER_STAGES, _ASSUMED)
        model.state(self._ref("ratio"), Magnitude("abs", signed), reason, back=assumed)
        driven = self._speed(train.input) / signed
        model.state(self._speed(train.output), driven, msg("The speed with its sign."))
        fault = msg(
            "{element}: with these teeth both central wheels turn together, so the train cannot "
            "drive with one of them held."
        )
        self._must_not_vanish(1 - self._ref("basic_ratio"), fault)

    def _all_turning(self, basic: Ref) -> None:
        model, train = self.model, self.train
        first, second, carrier = map(self._speed, MEMBERS)
        reason = msg("Willis's equation, solved for this member.")
        ways = Way(Rank.SPEED, reason), Way(Rank.SPEED, reason)
        by_speeds = {basic: Way(Rank.RATIO_FROM_SPEEDS, msg("Willis's equation."))}
        # The carrier's speed occurs twice in the equation, so it has an arrangement of its own.
        model.relate(first, carrier + basic * (second - carrier), Law.FORMULA, *ways, by_speeds)
        model.relate(carrier, (first - basic * second) / (1 - basic), Law.FORMULA, ways[0])
        driven, speed = self._speed(train.output), self._ref("speed")
        reason = msg("The size of the speed. A minus sign means that the direction is reversed.")
        size = Magnitude("abs", driven, train.held_turn or 1)
        model.state(speed, size, reason, back=Way(Rank.SPEED_OVER_STAGES, _ASSUMED))
        model.suggest(self._speed(train.third), driven)
        for listing in (model.suggested, model.shown, model.answers):
            listing.pop(self._ref("ratio").id, None)  # it changes with the third member's speed
        model.show(first, second, carrier)
        model.need(self._speed(train.third))
        model.answer(self._speed(train.third), driven)
        fault = msg("{element}: at these speeds the driven member stands still.")
        self._must_not_vanish(driven, fault)

    def _planet_speed(self) -> None:
        train, planet, carrier = self.train, self._ref("planet_speed"), self._speed(CARRIER)
        steps = [self._ref(key) for key in train.teeth[2:]]
        if train.bevel:
            spin = Magnitude("abs", self._speed(FIRST) - carrier) * self._ref("first_teeth")
            reason = msg("The planet's speed about its own pin, which turns with the carrier.")
            self.model.state(planet, spin / steps[0], reason, Rank.SPEED_OVER_STAGES)
            return
        reason = msg("The carrier's speed, and the planet's own as seen from the carrier.")
        for member, internal, step in (
            (FIRST, train.first_internal, steps[0]),
            (SECOND, train.second_internal, steps[-1]),
        ):
            spin = (self._speed(member) - carrier) * self._ref(f"{member}_teeth") / step
            speed = carrier + spin if internal else carrier - spin
            self.model.state(planet, speed, reason, Rank.SPEED_OVER_STAGES)
