"""A hand crank in the motor's place."""

from __future__ import annotations

from drives.calc.modelling import sections
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.physics.approach import Approach
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import Word, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.drive_keys import CRANK_KEYS
from drives.calc.schema.scheme import MOTOR_ID

_HAND = Word("h", "r", "р")
_LEVER = Way(Rank.DEFINITION, msg("The force on the handle times the crank's radius."))
_OF_MOTION = (Kind.SPEED, Kind.ANGULAR_SPEED, Kind.VELOCITY, Kind.POWER)


def contribute(model: Model, approach: Approach) -> None:
    motor = model.parts[MOTOR_ID]
    if not model.asks(motor, *(key.name for key in CRANK_KEYS)):
        return
    radius = model.declare(motor, "crank_radius", symbol("R", _HAND), sections.TORQUES)
    effort = model.declare(motor, "effort", symbol("F", _HAND), sections.TORQUES)
    torque = model.ref(MOTOR_ID, "torque")
    model.relate(torque, effort * radius / 1000, Law.FORMULA, _LEVER, _LEVER)
    model.suggest(radius, effort)
    model.show(radius, effort)
    model.need(radius, effort)
    model.answer(radius, effort)
    # A hand winch is usually a problem of statics, in which nothing has a speed.
    of_motion = [name for name, each in model.quantities.items() if each.kind in _OF_MOTION]
    if model.given.keys().isdisjoint(of_motion):
        for name in of_motion:
            model.needed.pop(name, None)
