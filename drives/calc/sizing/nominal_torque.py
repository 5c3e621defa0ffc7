"""The nominal output torque T_2N, which is checked against the load or replaces a missing load."""

from __future__ import annotations

from drives.calc.modelling.expressions import ONE, Number, Ref
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Limit, Way
from drives.calc.modelling.sections import SIZE
from drives.calc.quantities.symbols import symbol
from drives.calc.quantities.text import msg
from drives.calc.schema import sizing_keys
from drives.calc.schema.scheme import Group, Part
from drives.calc.sizing.notation import own
from drives.calc.sizing.service_factor import design_torque
from drives.calc.sizing.standard_series import SeriesTorque

_KEYS = sizing_keys.names(sizing_keys.RATING_KEYS)
_USUAL_SERIES_TORQUE = 1000
_FULLY_LOADED = Way(
    Rank.LAST_RESORT, msg("No load is given, so the reducer carries all that it may.")
)


def contribute(model: Model, group: Group) -> None:
    """Add the design torque and nominal torque of a gearbox that the user designs."""
    if not group.has(*_KEYS):
        return
    torque = model.ref(model.layout.members(group)[-1].id, "torque")
    service = model.declare(group, "service_factor", own(model, group, "f", "B"), SIZE)
    if not group.has("design_torque"):
        model.rule(
            service, ONE, Law.DEFAULT, msg("A nominal torque is stated at a service factor of 1.")
        )
    design = design_torque(model, group, torque, SIZE)
    if not group.has("nominal_torque", "torque_series", "series_torque"):
        return
    nominal = declare_nominal(model, group, torque)
    if not group.has("nominal_torque"):
        member = model.declare(group, "series_torque", symbol("T", "R20/6"), SIZE)
        reason = msg("The series is taken to pass through this torque.")
        model.rule(member, Number(_USUAL_SERIES_TORQUE), Law.DEFAULT, reason)
        series = SeriesTorque(design, member, model.catalog.preferred_series(20))
        model.rule(nominal, series, Law.TABLE, msg("From the table."), Rank.SIZING)
        model.answer(nominal)


def declare_nominal(model: Model, part: Part, torque: Ref) -> Ref:
    nominal = model.declare(part, "nominal_torque", own(model, part, "T", "2N"), SIZE)
    model.show(nominal)
    model.need(nominal)
    if part.has("nominal_torque") and not _has_load(model):
        carried = nominal / model.ref(part.id, "service_factor")
        model.relate(torque, carried, Law.FORMULA, _FULLY_LOADED, assumption=True)
    model.limits.append(
        Limit(
            nominal.id,
            model.ref(part.id, "design_torque").id,
            msg("The nominal torque must cover the design torque."),
            msg(
                "{element} is too small for this load. Take a larger one.", element=part_name(part)
            ),
            SIZE,
            at_least=True,
        )
    )
    return nominal


def _has_load(model: Model) -> bool:
    """Return whether any load is given, even in part. The nominal torque must not replace it."""
    loads = ("power", "torque", "power_in", "torque_in", "force", "mass", "flow", "pressure")
    return any(part.has(*loads) for part in model.parts.values())
