"""One opened pair, with short ways to add its quantities and relations to the model."""

from __future__ import annotations

from typing import Literal

from drives.calc.modelling import subscripts
from drives.calc.modelling.conditions import Condition
from drives.calc.modelling.expressions import Expression, Number, Ref
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.opened import states_sizes
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.modelling.sections import Section
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import Symbol, Word, symbol
from drives.calc.quantities.text import Mention, Text, msg
from drives.calc.schema.scheme import Element
from drives.calc.schema.stage_keys import ALL_SIZES
from drives.calc.sizing.teeth import stage_symbol

Side = Literal["driver", "driven"]
SIDES: tuple[Side, Side] = ("driver", "driven")
NOT_GIVEN = msg("none is given")
USUAL_VALUE = msg("the usual value")


def named(label: Text, why: Text | None = None) -> Text:
    """A line's reason: the quantity's name, and why the formula is so where that is not plain."""
    return msg("{label}: {why}.", label=label, why=why) if why else msg("{label}.", label=label)


def state(
    model: Model, target: Ref, formula: Expression, rank: Rank, why: Text | None = None
) -> None:
    """State ``target = formula``, which may be solved for any quantity that occurs once in it."""

    def rearranged(name: str) -> Way:
        label = model.quantities[name].label
        reason = msg(
            "{label}, from the formula for {other}.", label=label, other=Mention(target.id)
        )
        return Way(rank, reason)

    forward = Way(rank, named(model.quantities[target.id].label, why))
    ways = {Ref(name): rearranged(name) for name in formula.names()}
    model.relate(target, formula, Law.FORMULA, forward, ways=ways)


def assume(
    model: Model, target: Ref, value: Expression, why: Text, rank: Rank = Rank.FALLBACK
) -> None:
    """Give a quantity this value if nothing else settles it."""
    if target.id not in model.given:
        law = Law.DEFAULT if isinstance(value, Number) else Law.FORMULA
        way = Way(rank, named(model.quantities[target.id].label, why))
        model.relate(target, value, law, way, assumption=True)


class Stage:
    """Relations that are ready together are used in the order in which they were stated.

    So each family states them in the order of a course project.
    """

    def __init__(self, model: Model, pair: Element, section: Section) -> None:
        self.model = model
        self.pair = pair
        self.section = section
        self.name = part_name(pair)
        self.asks_for_all = bool(pair.settings.get(ALL_SIZES))
        # A task that lists what it wants gets only the lines that lead there.
        by_default = states_sizes(pair) and not model.scheme.wanted
        self.prints_all = bool(pair.settings.get(ALL_SIZES, by_default))

    def begin_section(self, title: Text) -> None:
        """Print what is declared from now on under a further heading, which names the element."""
        self.section = self.section.followed_by(title.filled(element=self.name))

    def has(self, *keys: str) -> bool:
        return self.pair.has(*keys)

    def wants(self, *keys: str) -> bool:
        return self.model.wants(self.pair, *keys)

    def asks(self, *keys: str) -> bool:
        """Whether any of the keys is given or wanted."""
        return self.model.asks(self.pair, *keys)

    def __contains__(self, key: str) -> bool:
        return self.model.has(f"{self.pair.id}.{key}")

    def __getitem__(self, key: str) -> Ref:
        return self.model.ref(self.pair.id, key)

    def both(self, key: str) -> tuple[Ref, Ref]:
        """The driver's quantity and the driven wheel's."""
        return self[f"driver_{key}"], self[f"driven_{key}"]

    def sign(self, letter: str | Word, *head: str | Word) -> Symbol:
        return stage_symbol(self.model, self.pair, letter, *head)

    def wheel_sign(self, side: Side, letter: str | Word, head: str | Word = "") -> Symbol:
        layout = self.model.layout
        wheels = layout.drivers if side == "driver" else layout.driven
        number = subscripts.wheel_number(wheels[self.pair.id])
        is_numeral = isinstance(number, str) and number.isdigit()
        return symbol(letter, head, "," if head and not is_numeral else "", number)

    def declare(
        self, key: str, sign: Symbol, kind: Kind | None = None, label: Text | None = None
    ) -> Ref:
        return self.model.declare(self.pair, key, sign, self.section, kind, label)

    def describe(self, key: str, sign: Symbol, typical: float) -> Ref:
        """Declare a quantity that a task usually gives, with a value that such a stage may have."""
        quantity = self.declare(key, sign)
        self.model.typical[quantity.id] = typical
        self.model.suggest(quantity)
        return quantity

    def of_wheel(self, side: Side, key: str, letter: str | Word, head: str | Word = "") -> Ref:
        """Declare a wheel's size. An idler or a shared pinion has it once for all its meshes."""
        layout, sign = self.model.layout, self.wheel_sign(side, letter, head)
        wheel = (layout.drivers if side == "driver" else layout.driven)[self.pair.id]
        for other_side, wheels in zip(SIDES, (layout.drivers, layout.driven), strict=True):
            for other in self.model.opened:
                name = f"{other}.{other_side}_{key}"
                if wheels[other] == wheel and name in self.model.quantities:
                    return self.model.same(self.pair, f"{side}_{key}", Ref(name), sign)
        return self.declare(f"{side}_{key}", sign)

    def same(self, key: str, other: Ref, sign: Symbol) -> Ref:
        return self.model.same(self.pair, key, other, sign)

    def size(self, target: Ref, formula: Expression, why: Text | None = None) -> None:
        state(self.model, target, formula, Rank.GEOMETRY, why)

    def shortcut(self, target: Ref, formula: Expression) -> None:
        """A size that follows from the other relations, stated to reach it from unusual givens."""
        state(self.model, target, formula, Rank.GROUP)

    def load(self, target: Ref, formula: Expression, why: Text | None = None) -> None:
        """State a relation that needs the shaft table."""
        state(self.model, target, formula, Rank.FORCES, why)

    def load_shortcut(self, target: Ref, formula: Expression) -> None:
        state(self.model, target, formula, Rank.FORCES_OTHER_WAY)

    def pick(self, target: Ref, value: Expression, law: Law = Law.FORMULA) -> None:
        """Round a quantity or read it from a table, unless it is given."""
        reason = named(self.model.quantities[target.id].label)
        self.model.rule(target, value, law, reason, Rank.GEOMETRY)

    def default(
        self,
        key: str,
        sign: Symbol,
        value: float,
        why: Text = USUAL_VALUE,
        *,
        open_to: bool = False,
    ) -> Ref:
        """Declare a quantity that has this value unless it is given.

        If it is wanted, or ``open_to`` other givens, the value is taken only as a last resort.
        """
        quantity = self.declare(key, sign)
        self.model.typical[quantity.id] = value or 0.3
        if open_to or self.wants(key):
            assume(self.model, quantity, Number(value), why)
        else:
            reason = named(self.model.quantities[quantity.id].label, why)
            self.model.rule(quantity, Number(value), Law.DEFAULT, reason, Rank.ADOPTED)
        return quantity

    def require(
        self,
        larger: Expression,
        smaller: Expression,
        fault: Text,
        **figures: tuple[Expression, Kind],
    ) -> None:
        """``fault`` names the ``{element}`` and the figures where ``larger > smaller`` fails."""
        fault = fault.filled(element=self.name)
        self.model.conditions.append(Condition(self.pair.id, larger, smaller, fault, figures))

    def gather(self, *quantities: Ref) -> None:
        """Print quantities that were declared elsewhere in this stage's section."""
        own = (each for each in quantities if self.model.quantities[each.id].owner == self.pair.id)
        self.model.move_to(self.section, *own)

    def show(self, *quantities: Ref) -> None:
        if self.prints_all:
            self.model.show(*quantities)

    def answer(self, *quantities: Ref) -> None:
        if self.prints_all:
            self.model.show(*quantities)
            self.model.answer(*quantities)
