"""Turns any scheme into a design task."""

from collections.abc import Iterator

from drives.calc.catalog.tables import Catalog
from drives.calc.design.amending import amended
from drives.calc.design.retracing import marked_as_chosen, unchosen
from drives.calc.design.task import usual_series
from drives.calc.physics.approach import aims_at_ratio, demands_speed, fixes_ratio
from drives.calc.schema.key_reader import FROM_CATALOG
from drives.calc.schema.scheme import MOTOR_ID, Document, Scheme
from drives.calc.schema.scheme_reader import read_scheme
from drives.calc.sizing.speed_range import SPEED_KEYS
from drives.calc.solution import Solution
from drives.calc.solver import solve_document

Changes = Iterator[tuple[str, object]]

_LOADS = ("power", "torque", "force", "mass", "flow")


def as_task(document: Document, catalog: Catalog) -> Document:
    """Remove the values that the design will choose, and add those that it needs where possible."""
    scheme, solution = read_scheme(document), solve_document(document, catalog)
    document = unchosen(document, marked_as_chosen(scheme))
    scheme = read_scheme(document)
    changes = dict([*_motor(scheme, catalog), *_efficiencies(scheme, catalog), *_rules(scheme)])
    if isinstance(solution, Solution):
        changes.update(_demands(solution))
    return {key: value for key, value in amended(document, changes).items() if key != "wanted"}


def _motor(scheme: Scheme, catalog: Catalog) -> Changes:
    motor = scheme.motor
    unsettled = ["power", "torque", "required_power"]
    if motor.has("catalog") or not (motor.has("rated_power") and motor.has("speed")):
        unsettled += ["rated_power", *SPEED_KEYS]
        yield f"{MOTOR_ID}.catalog", motor.settings.get("catalog") or usual_series(catalog)
    yield from ((f"{MOTOR_ID}.{key}", None) for key in unsettled)


def _efficiencies(scheme: Scheme, catalog: Catalog) -> Changes:
    covered = {name for each in scheme.groups if each.has("efficiency") for name in each.elements}
    for element in scheme.elements:
        lacks = not element.has("efficiency") and element.id not in covered
        if lacks and catalog.efficiency_range(element.type):
            yield f"{element.id}.efficiency", FROM_CATALOG


def _rules(scheme: Scheme) -> Changes:
    """A housing with a given ratio needs a rule, where several of its stages are open."""
    stages = {
        each.id for each in scheme.elements if each.traits.transmits and not fixes_ratio(each)
    }
    for group in scheme.groups:
        if group.has("ratio") and not group.has("split") and len(stages & {*group.elements}) > 1:
            yield f"{group.id}.split", "equal"


def _demands(solution: Solution) -> Changes:
    """Speeds, loads and target ratios that followed from the old motor are now asked for."""
    scheme = solution.scheme
    outputs = [each for each in scheme.elements if each.is_output]
    for name in (
        *(f"{each.id}.speed" for each in outputs if not demands_speed(each)),
        *(f"{each.id}.power" for each in outputs if not each.has(*_LOADS)),
        *(f"{each.id}.target_ratio" for each in scheme.groups if aims_at_ratio(each)),
    ):
        if name in solution.values:
            yield name, float(f"{solution.values[name]:.5g}")
