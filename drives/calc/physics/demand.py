"""What the loads ask of the motor: each output's power over its path's efficiency, summed."""

from __future__ import annotations

from drives.calc.modelling import sections, subscripts
from drives.calc.modelling.expressions import Expression, Ref, product, total
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.modelling.sections import SECOND_WAY_ID
from drives.calc.physics import load_cycle
from drives.calc.physics.approach import Approach
from drives.calc.physics.totals import path_factors, written_out
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import PEAK, POWER, REQUIRED, TOTAL, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID

_WITH_LOSSES = msg("The output's power together with the losses on its way.")
_WHOLE_PATH = msg("Over the whole way from the motor.")
_SUMMED = msg("The motor covers every output, with its losses.")
_DRIVE_EFFICIENCY = msg("The outputs' power over the power that they need from the motor.")
_PASSED_ON = msg("The shafts are calculated from the required power.")
_SHARED = msg("The branches share the power as their loads do.")


def contribute(model: Model, approach: Approach) -> None:
    motor, ends = model.parts[MOTOR_ID], model.layout.ends
    power = model.ref(MOTOR_ID, "power")
    sign = symbol(POWER, REQUIRED)
    if approach.designing:
        required = model.declare(motor, "required_power", sign, sections.REQUIRED_POWER)
        model.show(required)
        model.answer(required)
    else:
        required = model.same(motor, "required_power", power, sign)
    if not ends:
        return
    peak = _peak(model, approach, power, required)
    shares = _shares(model, approach, peak)
    if approach.stepped:
        load_cycle.contribute(model, required, shares)
    if len(ends) > 1:
        _drive_efficiency(model, approach, peak)
        if approach.scaled:
            _share_rated_power(model, shares)


def _peak(model: Model, approach: Approach, power: Ref, required: Ref) -> Ref:
    """The quantity that is the sum of the outputs' full loads with their losses."""
    if not approach.designing or (approach.stepped and not approach.scaled):
        return power
    if approach.stepped:
        sign, label = symbol(POWER, PEAK), msg("Power at the full load")
        motor = model.parts[MOTOR_ID]
        return model.declare(motor, "peak_power", sign, sections.REQUIRED_POWER, Kind.POWER, label)
    if not approach.scaled:
        # With branches the powers are found from the outputs, and so check the required power.
        rank = Rank.POWER if len(model.layout.ends) == 1 else Rank.POWER_OVER_STAGES
        model.relate(
            power, required, Law.POWER_BASIS, Way(rank, _PASSED_ON), Way(Rank.PATHS, _PASSED_ON)
        )
    return required


def _shares(model: Model, approach: Approach, peak: Ref) -> dict[str, Ref]:
    """Each output's part of the motor's power."""
    layout = model.layout
    rank = Rank.DESIGN if approach.designing else Rank.PATHS
    forward, back = Way(rank, _WITH_LOSSES), Way(Rank.PATHS_BY_TOTALS, _WHOLE_PATH)
    section = sections.REQUIRED_POWER if approach.designing else sections.SECOND_WAY
    factors = path_factors(model, "efficiency")
    shares: dict[str, Ref] = {}
    checked: Expression = peak
    for name in layout.ends:
        end, load = layout.elements[name], model.ref(name, "power")
        sign = symbol(POWER, subscripts.driven_side(layout, name), primes=1)
        if len(layout.ends) == 1:
            share = model.same(end, "motor_share", peak, sign)
        else:
            label = msg("Its part of the motor's power")
            share = model.declare(end, "motor_share", sign, section, Kind.POWER, label)
        checked = load / model.ref(name, "total_efficiency")
        if approach.designing or not written_out(factors[name], len(layout.ends)):
            model.relate(share, checked, Law.PATH_POWER, forward, back, owner=name)
        else:
            model.relate(
                share,
                checked,
                Law.PATH_POWER,
                forward._replace(rank=Rank.PATHS_BY_TOTALS),
                back,
                owner=name,
            )
            checked = product([load], factors[name])
            model.relate(share, checked, Law.PATH_POWER, forward, back, owner=name)
        shares[name] = share
    reason = _WITH_LOSSES
    if len(shares) > 1:
        checked, reason = total(shares.values()), _SUMMED
        model.relate(
            peak, checked, Law.PATH_POWER, Way(rank, _SUMMED), Way(Rank.PATHS_BY_TOTALS, _SUMMED)
        )
    if not approach.designing and (len(shares) > 1 or len(factors[layout.ends[0]]) > 1):
        label = msg("Power, the second way")
        second = model.restate(peak, SECOND_WAY_ID, sections.SECOND_WAY, label)
        model.rule(second, checked, Law.SECOND_WAY, reason, Rank.SIZING)
    return shares


def _drive_efficiency(model: Model, approach: Approach, peak: Ref) -> None:
    drive = model.parts[DRIVE_ID]
    efficiency = model.declare(drive, "efficiency", symbol("η", TOTAL), sections.REQUIRED_POWER)
    delivered = total(model.ref(name, "power") for name in model.layout.ends)
    way = Way(Rank.DRIVE_EFFICIENCY, _DRIVE_EFFICIENCY)
    model.relate(efficiency, delivered / peak, Law.DRIVE_EFFICIENCY, way, way)
    if approach.designing:
        model.show(efficiency)


def _share_rated_power(model: Model, shares: dict[str, Ref]) -> None:
    layout = model.layout
    served: dict[str, list[Ref]] = {}
    for name in reversed([MOTOR_ID, *layout.elements]):
        children = layout.children[name]
        served[name] = [each for child in children for each in served[child]] or [shares[name]]
        for child in children[:-1]:
            part = model.ref(name, "power") * total(served[child]) / total(served[name])
            model.relate(model.ref(child, "power_in"), part, Law.FORMULA, Way(Rank.POWER, _SHARED))
