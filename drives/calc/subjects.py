"""Builds a scheme's model. Each subject adds its own quantities and relations to it."""

from __future__ import annotations

from drives.calc.catalog.tables import Catalog
from drives.calc.modelling.model import Model
from drives.calc.physics import (
    crank,
    demand,
    differentials,
    efficiencies,
    epicyclic,
    groups,
    inertia,
    lossless,
    machines,
    motor,
    powers,
    ratios,
    service_life,
    speeds,
    torques,
    totals,
    unused_givens,
)
from drives.calc.physics.approach import approach_to
from drives.calc.schema.scheme import Scheme
from drives.calc.sizing import derating, motor_choice, reducer_work, speed_range
from drives.calc.stages import families

# Each may use what those before it declare.
_SUBJECTS = (
    ratios.contribute,
    efficiencies.contribute,
    speeds.contribute,
    powers.contribute,
    torques.contribute,
    groups.contribute,
    totals.contribute,
    epicyclic.contribute,
    machines.contribute,
    demand.contribute,
    motor.contribute,
    derating.contribute,
    inertia.contribute,
    reducer_work.contribute,
    families.contribute,
    motor_choice.contribute,
    speed_range.contribute,
    crank.contribute,
    service_life.contribute,
    lossless.contribute,
    differentials.contribute,
    unused_givens.contribute,
)


def build_model(scheme: Scheme, catalog: Catalog) -> Model:
    model = Model(scheme, catalog)
    approach = approach_to(model)
    for contribute in _SUBJECTS:
        contribute(model, approach)
    return model
