"""The physics: each module adds one subject's quantities and relations to a model."""

from __future__ import annotations

from drives.calc.catalog import Catalog
from drives.calc.design import reach
from drives.calc.model import Model
from drives.calc.parts import (
    demand,
    efficiencies,
    groups,
    leftovers,
    machines,
    motor,
    motor_choice,
    powers,
    speeds,
    stages,
    torques,
    totals,
)
from drives.calc.parts.approach import approach_to
from drives.calc.reducers import contribution as reducers
from drives.calc.scheme import Scheme

# Each may use what those before it declare.
_SUBJECTS = (
    stages,
    efficiencies,
    speeds,
    powers,
    torques,
    groups,
    totals,
    machines,
    demand,
    motor,
    reducers,
    motor_choice,
    reach,
    leftovers,
)


def build_model(scheme: Scheme, catalog: Catalog) -> Model:
    model = Model(scheme, catalog)
    approach = approach_to(model)
    for subject in _SUBJECTS:
        subject.contribute(model, approach)
    return model
