"""The drive's service life in hours."""

from __future__ import annotations

from drives.calc.modelling import sections
from drives.calc.modelling.expressions import product
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.physics.approach import Approach
from drives.calc.quantities.symbols import Word, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.drive_keys import LIFE_KEYS
from drives.calc.schema.scheme import DRIVE_ID

_USES = {"yearly_use": Word("year", "god", "год"), "daily_use": Word("day", "dan", "сут")}
_HOURS = Way(Rank.DEFINITION, msg("The hours of all the years, for the share that is worked."))


def contribute(model: Model, approach: Approach) -> None:
    drive, section = model.parts[DRIVE_ID], sections.SERVICE_LIFE
    if not model.asks(drive, *(key.name for key in LIFE_KEYS)):
        return
    years = model.declare(drive, "years", symbol("L"), section)
    uses = [
        model.declare(drive, key, symbol("K", subscript), section)
        for key, subscript in _USES.items()
        if model.asks(drive, key)
    ]
    life = model.declare(drive, "life", symbol("L", "h"), section)
    model.relate(life, product((365, 24, years, *uses)), Law.FORMULA, _HOURS, _HOURS)
    model.suggest(years, *uses, life)
    model.show(life)
    model.answer(years, life)
