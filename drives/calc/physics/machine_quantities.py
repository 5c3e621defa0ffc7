"""Declares the quantities of one working machine, each on its first use."""

from __future__ import annotations

from dataclasses import dataclass

from drives.calc.modelling import sections
from drives.calc.modelling.expressions import Number, Ref
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import Word, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import DRIVE_ID, Element

_MACHINE = Word("mach", "rm", "рм")


@dataclass(frozen=True, slots=True)
class Machine:
    model: Model
    output: Element

    def asks(self, *keys: str) -> bool:
        own = self.output.machine_traits.keys
        return self.model.asks(self.output, *(key for key in keys if key in own))

    def ref(self, key: str) -> Ref:
        return self.model.ref(self.output.id, key)

    def result(self, key: str, letter: str | Word, *subscript: str | Word) -> Ref:
        """A quantity of the machine, declared on first use."""
        model, name = self.model, self.output.id
        if not model.has(f"{name}.{key}"):
            own = (name,) if len(model.layout.outputs) > 1 else ()
            parts = (*subscript, ",", *own) if subscript and own else subscript or own
            model.declare(self.output, key, symbol(letter, *parts), sections.MACHINE)
        return self.ref(key)

    def quantity(self, key: str, letter: str | Word, *subscript: str | Word) -> Ref:
        """The same, for one that a task would normally give."""
        quantity = self.result(key, letter, *subscript)
        self.model.suggest(quantity)
        return quantity

    def efficiency(self) -> Ref:
        return self.quantity("machine_efficiency", "η", _MACHINE)

    def gravity(self) -> Ref:
        model = self.model
        if not model.has(f"{DRIVE_ID}.gravity"):
            label = msg("Acceleration of gravity")
            drive = model.parts[DRIVE_ID]
            gravity = model.declare(
                drive, "gravity", symbol("g"), sections.ADOPTED, Kind.ACCELERATION, label
            )
            value = Number(model.scheme.conventions["gravity"])
            reason = msg("The acceleration of gravity.")
            model.rule(gravity, value, Law.DEFAULT, reason, Rank.ADOPTED)
        return model.ref(DRIVE_ID, "gravity")
