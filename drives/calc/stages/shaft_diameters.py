"""Each shaft's least diameter from torsion alone, and the standard diameter that covers it."""

from __future__ import annotations

from drives.calc.modelling import sections
from drives.calc.modelling.expressions import PI, Ref, Root
from drives.calc.modelling.laws import Law
from drives.calc.modelling.layout import Shaft
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Limit
from drives.calc.quantities.symbols import ALLOWED, Word, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import DRIVE_ID
from drives.calc.schema.stage_keys import RA40
from drives.calc.stages.overload import overloaded
from drives.calc.stages.stage import assume, named, state
from drives.calc.stages.standard_sizes import shaft_diameter

_KEYS = ("least_shaft_diameter", "shaft_diameter")
_STRESS = "shear_stress"
_SHAFT = Word("s", "v", "в")


def contribute(model: Model) -> None:
    drive, shafts = model.parts[DRIVE_ID], model.layout.shafts
    sources = [model.parts[shaft.source] for shaft in shafts]
    wanted = any(model.wants(part, *_KEYS) for part in sources) or model.wants(drive, _STRESS)
    given = any(part.has(*_KEYS) for part in sources)
    if not (wanted or given or drive.has(_STRESS)):
        return
    stress = model.declare(drive, _STRESS, symbol("τ", ALLOWED), sections.SHAFT_DIAMETERS)
    model.typical[stress.id] = 25
    model.suggest(stress)
    for shaft in shafts:
        diameter = _diameters(model, shaft, stress)
        if not model.scheme.wanted or not (wanted or given):
            model.show(diameter)
            model.answer(diameter)


def _diameters(model: Model, shaft: Shaft, stress: Ref) -> Ref:
    part, section = model.parts[shaft.source], sections.SHAFT_DIAMETERS
    least = model.declare(part, _KEYS[0], symbol("d", _SHAFT, shaft.label, ",min"), section)
    diameter = model.declare(part, _KEYS[1], symbol("d", _SHAFT, shaft.label), section)
    torque = overloaded(model, model.ref(part.id, "torque"))
    why = msg("from torsion alone, with the torque that enters the shaft")
    state(model, least, Root(16000 * torque / (PI * stress), 3), Rank.FORCES, why)
    if not part.has(_KEYS[1]):
        series = model.parts[DRIVE_ID].settings.get("diameter_series", RA40)
        reason = named(model.quantities[diameter.id].label)
        model.rule(diameter, shaft_diameter(model.catalog, series, least), Law.TABLE, reason)
        return diameter
    # With the diameter given, the task is either to check it or to find what the shaft can carry.
    assume(model, least, diameter, msg("the shaft is used to the full"), Rank.LAST_RESORT)
    model.limits.append(
        Limit(
            diameter.id,
            least.id,
            msg("The shaft must be at least as thick as torsion requires."),
            msg("The shaft is too thin for its torque. Take a larger diameter."),
            section,
            at_least=True,
        )
    )
    return diameter
