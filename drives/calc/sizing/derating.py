"""What a motor may deliver at its duty and its site: k_DC, k_HT and the permitted power."""

from __future__ import annotations

from drives.calc.modelling import sections
from drives.calc.modelling.expressions import ONE, Ref
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.modelling.sections import DUTY
from drives.calc.physics.approach import Approach
from drives.calc.physics.motor import power_to_cover
from drives.calc.quantities.symbols import ALLOWED, POWER, RATED, Word, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema import sizing_keys
from drives.calc.schema.scheme import MOTOR_ID
from drives.calc.sizing import duty
from drives.calc.sizing.site import SiteFactor, advise_on_cold

_KEYS = sizing_keys.names(sizing_keys.DUTY_KEYS, sizing_keys.TIME_KEYS, sizing_keys.DURATION_KEYS)
_RATED_AMBIENT = 40
_RATED_ALTITUDE = 1000
_AMBIENT = Word("amb", "ok", "окр")
_AS_RATED = msg("None is given: catalog powers hold up to 1000 m and 40 °C.")
_PERMITTED = Way(Rank.DEFINITION, msg("What the motor may deliver at this duty and site."))


def contribute(model: Model, approach: Approach) -> None:
    motor = model.parts[MOTOR_ID]
    if not model.asks(motor, *_KEYS):
        return
    factors = duty.declare_factor(model), _site_factor(model)
    model.show(*factors)
    model.need(*factors)
    if not model.has(f"{MOTOR_ID}.rated_power"):
        if not model.asks(motor, "permitted_power"):
            _least_rated_power(model, *factors)
            return
        model.answer(model.declare(motor, "rated_power", symbol(POWER, RATED), sections.MOTOR))
    permitted = model.declare(motor, "permitted_power", symbol(POWER, ALLOWED), sections.MOTOR)
    back = None if motor.has("catalog", "designation") else _PERMITTED
    power = model.ref(MOTOR_ID, "rated_power") * factors[0] * factors[1]
    model.relate(permitted, power, Law.FORMULA, _PERMITTED, back)
    model.show(permitted)
    model.answer(permitted)


def _least_rated_power(model: Model, duty_factor: Ref, site_factor: Ref) -> None:
    """Add the minimum rated power for this duty and site, for a scheme that names no motor."""
    motor, sign = model.parts[MOTOR_ID], symbol(POWER, RATED, ",", "min")
    least = model.declare(motor, "least_rated_power", sign, sections.MOTOR)
    reason = msg("The catalog power that a motor needs for this duty and site.")
    needed = power_to_cover(model) / (duty_factor * site_factor)
    model.state(least, needed, reason, Rank.SIZING)
    model.answer(least)


def _site_factor(model: Model) -> Ref:
    motor = model.parts[MOTOR_ID]
    factor = model.declare(motor, "site_factor", symbol("k", "HT"), DUTY)
    if not motor.has("ambient", "altitude"):
        model.rule(factor, ONE, Law.DEFAULT, _AS_RATED)
        return factor
    ambient = model.default(motor, "ambient", symbol("θ", _AMBIENT), _RATED_AMBIENT, _AS_RATED)
    altitude = model.default(motor, "altitude", symbol("H"), _RATED_ALTITUDE, _AS_RATED)
    table = SiteFactor(altitude, ambient, model.catalog.site_factors)
    model.rule(factor, table, Law.TABLE, msg("From the table."))
    model.advisers.append(advise_on_cold)
    return factor
