"""Where the tables' figures come from, as a report lists its sources.

docs/catalogs.md says the same of each table.
"""

from __future__ import annotations

from drives.calc.catalog.tables import match_key
from drives.calc.modelling import sections
from drives.calc.modelling.relations import Quantity
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.scheme import MOTOR_ID, Element
from drives.calc.schema.stage_keys import RA40
from drives.calc.sizing.ratio_bands import Stage
from drives.calc.solution import Solution
from drives.calc.stages.chain import find_chain

KINEMATICS = msg("Applied mechanics. Kinematic calculation of a drive: lecture notes.")
_REDUCERS = msg("Calculation and choice of reducers: lecture notes.")
_TABLES = msg("Reference tables of machine elements: the catalogs of Shaftwise.")
_PREFERRED = msg("ISO 3. Preferred numbers. Series of preferred numbers.")
_MOTOR_SERIES = {
    "4A": msg("GOST 19523-81. Three-phase squirrel-cage induction motors of the 4A series."),
    "AIR": msg("Induction motors of the AIR series: a catalog."),
}
_RATIO_SERIES = {
    "cylindrical": msg("GOST 2185-66. Cylindrical gear pairs. Basic parameters."),
    "worm": msg("GOST 2144-76. Cylindrical worm gear pairs. Basic parameters."),
}
_CHAINS = {
    "GOST 13568": msg("GOST 13568. Roller and bush chains for drives."),
    "ISO 606": msg("ISO 606. Short-pitch transmission precision roller and bush chains."),
}
_LINEAR_SIZES = msg("GOST 6636-69. Normal linear dimensions.")
_BY_SECTION = {
    sections.DUTY: _REDUCERS,
    sections.INERTIA: _REDUCERS,
    sections.SERVICE: _REDUCERS,
    sections.STAGES: _REDUCERS,
    sections.ADOPTED: KINEMATICS,
}
_OF_A_REDUCER = (sections.SIZE, sections.ROW_EFFICIENCY, sections.SHAFT_ENDS)


def of_motor(solution: Solution) -> Text | None:
    """None for a motor that is in no catalog."""
    catalog, settings = solution.plan.model.catalog, solution.scheme.motor.settings
    row = catalog.find_motor(solution.choices.get(MOTOR_ID, ""))
    holders = (key for key, rows in catalog.motors.items() if row in rows)
    series = match_key(settings.get("catalog") or next(holders, ""), catalog.motors)
    if row is None or not series:
        return None
    return _MOTOR_SERIES.get(series) or msg("Motors of the {name} series: a catalog.", name=series)


def of_ratio(stage: Stage) -> Text:
    """Of the standard series that the stage's ratio is taken from."""
    if stage.is_bought or stage.members:
        return KINEMATICS
    return _RATIO_SERIES.get(stage.ratio_series, _PREFERRED)


def of_chain(solution: Solution, chain: Element) -> Text:
    row = find_chain(solution.plan.model.catalog, chain.settings["designation"])
    return _CHAINS.get(row.standard, _TABLES) if row else _TABLES


def of_table_value(solution: Solution, quantity: Quantity) -> Text:
    is_factor = quantity.key.endswith("_factor") and quantity.section is sections.SHAFT_ENDS
    if quantity.section is sections.DUTY or is_factor:
        return _REDUCERS
    if quantity.key == "standard_ratio" and quantity.section is sections.STAGES:
        return _PREFERRED
    if quantity.section is sections.SHAFT_DIAMETERS:
        series = solution.scheme.drive.settings.get("diameter_series", RA40)
        return _LINEAR_SIZES if series == RA40 else _TABLES
    if quantity.owner == MOTOR_ID and (motor := of_motor(solution)):
        return motor
    if quantity.section in _BY_SECTION:
        return _BY_SECTION[quantity.section]
    if quantity.owner in solution.choices and quantity.section in _OF_A_REDUCER:
        return msg("General-purpose reducers: a catalog.")
    return _TABLES
