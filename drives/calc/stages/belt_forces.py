"""A belt's pull, its tensions, the load on the shafts, and the number of belts."""

from __future__ import annotations

from dataclasses import replace

from drives.calc.modelling.expressions import PI, Degrees, Expression, Function, Ref, product
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Limit
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import COMPUTED, POWER, Word
from drives.calc.quantities.text import msg
from drives.calc.schema.stage_keys import GROOVE_ANGLE
from drives.calc.stages import every_pair
from drives.calc.stages.overload import overloaded
from drives.calc.stages.stage import NOT_GIVEN, Stage, assume
from drives.calc.stages.standard_sizes import RoundedUp

BELT = Word("b", "r", "р")
SHAFT_LOAD = Word("sh", "R", "в")
_GRIP = ("friction", "reduced_friction", "groove_angle", "tension_ratio", "wrap_radians")
_MASS = ("mass_per_metre", "centrifugal_tension")
_TENSIONS = ("tight_tension", "slack_tension", "initial_tension", "shaft_load")
_RATING = ("belt_rating", "wrap_factor", "length_factor", "belts", "computed_belts")


def contribute(stage: Stage) -> None:
    driver, driven = stage.both("diameter")
    moves_as_one = "slip" not in stage and "thickness" not in stage
    every_pair.velocity(stage, driver, driven if moves_as_one else None)
    pull = every_pair.tangential_force(stage, driver)
    if stage.asks(*_GRIP, *_MASS, *_TENSIONS, "radial_force", "driven_radial_force"):
        _tensions(stage, pull)
    if stage.asks(*_RATING):
        _belts(stage)


def _tensions(stage: Stage, pull: Ref) -> None:
    tight = stage.declare("tight_tension", stage.sign("F", "1"))
    slack = stage.declare("slack_tension", stage.sign("F", "2"))
    initial = stage.declare("initial_tension", stage.sign("F", "0"))
    if stage.pair.traits.slips:
        _euler(stage, pull, tight, slack, initial)
    else:
        stage.model.suggest(initial)
        if stage.asks(*_MASS):
            stage.show(_centrifugal_tension(stage))
    stage.load(slack, tight - pull, msg("the two sides differ by the tangential force"))
    stage.load(initial, (tight + slack) / 2)
    stage.load_shortcut(tight, initial + pull / 2)
    load = stage.declare("shaft_load", stage.sign("F", SHAFT_LOAD))
    stage.load(load, 2 * initial * Function("sin", stage["wrap_angle"] / 2))
    stage.show(initial)
    stage.answer(tight, slack, load)


def _euler(stage: Stage, pull: Ref, tight: Ref, slack: Ref, initial: Ref) -> None:
    """The tensions at which the belt is about to slip."""
    friction = _friction(stage)
    sign, label = stage.sign("α", Word("rad", "rad", "рад")), msg("Wrap angle in radians")
    radians = stage.declare("wrap_radians", sign, Kind.FACTOR, label)
    stage.load(radians, PI * stage["wrap_angle"] / Degrees(180))
    ratio = stage.declare("tension_ratio", stage.sign("m"))
    why = msg("by Euler's formula, when the belt is about to slip")
    stage.load(ratio, Function("exp", friction * radians), why)
    gripping = pull * ratio / (ratio - 1)
    sides: list[Expression] = [tight, slack, initial]
    if stage.asks(*_MASS):
        centrifugal = _centrifugal_tension(stage)
        gripping, sides = gripping + centrifugal, [side - centrifugal for side in sides]
    stage.load(tight, gripping)
    stage.load_shortcut(ratio, sides[0] / sides[1])
    stage.load_shortcut(pull, 2 * sides[2] * (ratio - 1) / (ratio + 1))


def _friction(stage: Stage) -> Ref:
    sign = stage.sign(every_pair.FRICTION)
    friction = stage.describe("friction", sign, 0.3)
    if not stage.pair.traits.grooved:
        return friction
    reduced = stage.declare("reduced_friction", replace(sign, primes=1))
    groove = stage.default("groove_angle", stage.sign("φ"), GROOVE_ANGLE)
    why = msg("the belt is wedged into its groove")
    stage.load(reduced, friction / Function("sin", groove / 2), why)
    return reduced


def _centrifugal_tension(stage: Stage) -> Ref:
    is_open = stage.has("centrifugal_tension")
    tension = stage.declare("centrifugal_tension", stage.sign("F", Word("c", "c", "v")))
    if is_open:
        mass = stage.describe("mass_per_metre", stage.sign("q"), 0.3)
    else:
        mass = stage.default("mass_per_metre", stage.sign("q"), 0, NOT_GIVEN)
    stage.load(tension, mass * stage["velocity"] ** 2)
    return tension


def _belts(stage: Stage) -> None:
    model = stage.model
    rating = stage.describe("belt_rating", stage.sign(POWER, "0"), 1)
    wrap = stage.default("wrap_factor", stage.sign("C", "α"), 1, NOT_GIVEN)
    length = stage.default("length_factor", stage.sign("C", "L"), 1, NOT_GIVEN)
    sign, label = stage.sign("Z", BELT, ",", COMPUTED), msg("Belts before rounding")
    needed = stage.declare("computed_belts", sign, Kind.NUMBER, label)
    stage.load(needed, product([overloaded(model, stage["power_in"])], [rating, wrap, length]))
    belts = stage.declare("belts", stage.sign("Z", BELT))
    stage.answer(belts)
    if not stage.has("belts"):
        stage.pick(belts, RoundedUp(needed))
        return
    # With the belts given, the task is either to check them or to find what they can carry.
    assume(model, needed, belts, msg("the belts are used to the full"), Rank.LAST_RESORT)
    model.limits.append(
        Limit(
            belts.id,
            needed.id,
            msg("The belts must carry the whole power."),
            msg("These belts cannot carry the power. Take more of them."),
            stage.section,
            at_least=True,
        )
    )
