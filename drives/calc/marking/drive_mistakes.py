"""The usual slips with epicyclic trains, tackles, screws, inertias and the motor's reserve."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.marking.sites import LESS_USUAL, PossibleMistake, Site
from drives.calc.modelling.expressions import Expression, Power, Product, product
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import MOTOR_ID

# By code: the title, what is right, and the element's given that is worth quoting.
WORDS = {
    "willis_sign": (
        msg("Wrong sign in Willis's equation"),
        msg(
            "With the carrier held, an external mesh reverses the direction and an internal one "
            "keeps it. A speed against the driving member's is negative."
        ),
        "",
    ),
    "carrier_ignored": (
        msg("The carrier's turning left out"),
        msg("The teeth alone give the ratio only when the carrier is held. Use Willis's equation."),
        "",
    ),
    "tackle_forgotten": (
        msg("Tackle left out"),
        msg(
            "A tackle divides the force in the rope by its ratio, and multiplies the rope's speed."
        ),
        "falls",
    ),
    "pitch_for_lead": (
        msg("Pitch taken for lead"),
        msg("In one turn the nut moves by the lead, which is the pitch times the starts."),
        "starts",
    ),
    "inertia_not_squared": (
        msg("Inertia referred by the ratio, not by its square"),
        msg("Kinetic energy grows with the square of the speed, so divide by the ratio squared."),
        "inertia",
    ),
    "load_left_out_of_run_up": (
        msg("Load left out of the run-up"),
        msg("Only what the load leaves of the motor's torque accelerates the masses."),
        "",
    ),
    "reserve_forgotten": (
        msg("Reserve left out"),
        msg("The motor is chosen for the required power times the reserve factor."),
        "reserve",
    ),
}
_LEFT_OUT = {"falls": "tackle_forgotten", "reserve": "reserve_forgotten"}


def in_a_formula(site: Site) -> Iterator[PossibleMistake]:
    if not site.is_computed:
        return
    yield from _willis(site)
    for operand in site.operands(Kind.FACTOR):
        if operand.key == "falls" and site.values[operand.id] != 1:
            yield PossibleMistake("tackle_forgotten", site.here, site.using(operand.id, 1.0))
    if site.quantity.kind is Kind.INERTIA and isinstance(site.expression, Product):
        yield from _not_squared(site, site.expression)
    if site.relation and site.relation.target == f"{MOTOR_ID}.run_up_time":
        for load in site.operands(Kind.TORQUE):
            if load.key != "run_up_torque" and site.values[load.id]:
                value = site.using(load.id, 0.0)
                yield PossibleMistake("load_left_out_of_run_up", site.here, value)


def in_a_value(site: Site) -> Iterator[PossibleMistake]:
    quantity, place = site.quantity, (site.quantity.owner,)
    if quantity.key == "basic_ratio":
        yield PossibleMistake("willis_sign", place, -site.value)
    elif quantity.kind is Kind.SIGNED_SPEED and site.value:
        yield PossibleMistake("willis_sign", place, -site.value, LESS_USUAL)
    elif quantity.key in _LEFT_OUT and site.value != 1:
        yield PossibleMistake(_LEFT_OUT[quantity.key], place, 1.0)
    elif quantity.key == "lead":
        pitch = site.read(quantity.owner, "pitch")
        if pitch is not None and pitch != site.value:
            yield PossibleMistake("pitch_for_lead", place, pitch)


def _willis(site: Site) -> Iterator[PossibleMistake]:
    if site.quantity.key == "planet_speed":
        # A negative number of teeth stands for the other kind of mesh.
        for teeth in site.operands(Kind.COUNT)[:1]:
            value = site.using(teeth.id, -site.values[teeth.id])
            yield PossibleMistake("willis_sign", site.here, value)
    if site.quantity.key not in ("ratio", "signed_ratio"):
        return
    for operand in site.operands(Kind.SIGNED_RATIO):
        basic = site.values[operand.id]
        if operand.key != "basic_ratio" or abs(site.value) in (abs(basic), abs(1 / basic)):
            continue
        # A student who gets a negative ratio often drops its sign.
        yield PossibleMistake("willis_sign", site.here, abs(site.using(operand.id, -basic)))
        for size in (abs(basic), abs(1 / basic)):
            yield PossibleMistake("carrier_ignored", site.here, size, LESS_USUAL)


def _not_squared(site: Site, formula: Product) -> Iterator[PossibleMistake]:
    def plain(factors: tuple[Expression, ...]) -> list[Expression]:
        return [each.base if isinstance(each, Power) else each for each in factors]

    if any(isinstance(each, Power) for each in formula.operands()):
        value = product(plain(formula.over), plain(formula.under)).evaluate(site.values)
        yield PossibleMistake("inertia_not_squared", site.here, value)
