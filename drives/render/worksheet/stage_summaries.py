"""The table and the drawing that close a stage's section, and the shafts' table of diameters."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.modelling import sections
from drives.calc.modelling.model import part_name
from drives.calc.modelling.sections import Section
from drives.calc.physics.threads import is_self_locking
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element
from drives.calc.solution import Solution
from drives.render.exhibits import Cell, Exhibit, Summary
from drives.render.stage_drawings import drawing_of
from drives.render.worksheet.lines import Scribe

_FEWEST_LINES = 3  # a shorter section is its own summary

# A row is one key, with that key's label, or a label for a key of both wheels.
_Row = str | tuple[Text, str]
_TEETH = (msg("Numbers of teeth"), "teeth")
_PITCH_DIAMETERS = (msg("Pitch diameters"), "diameter")
_TIPS_AND_ROOTS = ((msg("Tip diameters"), "tip_diameter"), (msg("Root diameters"), "root_diameter"))
_FORCES = (
    (msg("Tangential forces"), "tangential_force"),
    (msg("Radial forces"), "radial_force"),
    (msg("Axial forces"), "axial_force"),
)
_ROWS: dict[Family, tuple[_Row, ...]] = {
    Family.CYLINDRICAL: (
        "centre_distance", "actual_centre_distance", "working_centre_distance", "module",
        "transverse_module", "helix_angle", _TEETH, "ratio", (msg("Profile shifts"), "shift"),
        _PITCH_DIAMETERS, *_TIPS_AND_ROOTS, (msg("Base diameters"), "base_diameter"), "velocity",
        "tangential_force", "radial_force", "axial_force",
    ),
    Family.BEVEL: (
        "cone_distance", "module", "mean_module", "face_width", _TEETH, "ratio",
        (msg("Pitch cone angles"), "cone_angle"), (msg("Outer pitch diameters"), "diameter"),
        *_TIPS_AND_ROOTS, (msg("Mean diameters"), "mean_diameter"), "velocity", "tangential_force",
        *_FORCES[1:],
    ),
    Family.WORM: (
        "centre_distance", "module", "diameter_factor", (msg("Starts and teeth"), "teeth"), "ratio",
        "lead_angle", _PITCH_DIAMETERS, *_TIPS_AND_ROOTS, "sliding_velocity", "friction_angle",
        "efficiency", _FORCES[0], "radial_force", _FORCES[2], "temperature_rise",
    ),
    Family.BELT: (
        "pitch", _TEETH, (msg("Diameters of the pulleys"), "diameter"), "ratio", "length",
        "standard_length", "belt_teeth", "centre_distance", "actual_centre_distance", "wrap_angle",
        "velocity", "belts", "tangential_force", "tight_tension", "slack_tension",
        "initial_tension", "shaft_load",
    ),
    Family.CHAIN: (
        "pitch", _TEETH, "ratio", _PITCH_DIAMETERS, "links", "length", "centre_distance",
        "actual_centre_distance", "wrap_angle", "velocity", "tangential_force", "shaft_load",
        "breaking_load", "safety_factor",
    ),
    Family.FRICTION: (
        "centre_distance", (msg("Diameters"), "diameter"), "ratio", "velocity", "tangential_force",
    ),
}  # fmt: skip
# A preliminary size gives way to the final one.
_SUPERSEDED = {"centre_distance": "actual_centre_distance", "length": "standard_length"}


def of_stage(scribe: Scribe, section: Section) -> Iterator[Exhibit]:
    solution, say = scribe.solution, scribe.voice.say
    if not section.owner:
        return
    own = [each for each in solution.chapters if each.section.owner == section.owner]
    if section is not own[-1].section:
        return
    pair, written = solution.layout.elements[section.owner], _written(solution)
    if sum(len(chapter.moves) for chapter in own) >= _FEWEST_LINES:
        title = say(msg("{element}: main parameters", element=part_name(pair)))
        headings = (msg("Quantity"), msg("Symbol"), msg("Value"))
        rows = tuple(_rows(scribe, pair, written))
        yield Summary(title, tuple((say(each),) for each in headings), rows)
    if drawing := drawing_of(solution, scribe.voice, pair, written):
        yield drawing


def _written(solution: Solution) -> set[str]:
    """The ids of the givens and of all that has a line."""
    return {*solution.givens, *(step.id for step in solution.steps)}


def _rows(scribe: Scribe, pair: Element, written: set[str]) -> Iterator[tuple[Cell, ...]]:
    def found(key: str) -> str:
        quantity = scribe.solution.quantity(f"{pair.id}.{key}")
        return quantity.id if quantity and quantity.id in written else ""

    if "designation" in pair.settings:
        yield (scribe.voice.say(msg("Chain")),), (), (pair.settings["designation"],)
    listed: set[str] = set()
    for row in _ROWS[pair.family]:
        if isinstance(row, str):
            final = found(_SUPERSEDED.get(row, "")) if pair.traits.is_wrapped else ""
            name = final or found(row)
            if name and name not in listed:
                listed.add(name)
                yield _row(scribe, scribe.quantity(name).label, [name])
            continue
        label, key = row
        names = list(filter(None, (found(f"driver_{key}") or found(key), found(f"driven_{key}"))))
        if names:
            yield _row(scribe, label if names[1:] else scribe.quantity(names[0]).label, names)
    lead, friction = (
        scribe.solution.values.get(found(key)) for key in ("lead_angle", "friction_angle")
    )
    if lead is not None and friction is not None:
        answer = msg("yes") if is_self_locking(lead, friction) else msg("no")
        yield (scribe.voice.say(msg("Self-locking")),), (), (scribe.voice.say(answer),)


def _row(scribe: Scribe, label: Text, names: list[str]) -> tuple[Cell, ...]:
    signs = [span for name in names for span in ("; ", scribe.sign(name))][1:]
    values = "; ".join(map(scribe.spelled, names))
    return (_with_unit(scribe, label, names[0]),), tuple(signs), (values,)


def _with_unit(scribe: Scribe, label: Text, name: str) -> str:
    unit = scribe.voice.unit(scribe.quantity(name).kind)
    return ",\N{NO-BREAK SPACE}".join(filter(None, (scribe.voice.say(label), unit)))


def of_shafts(scribe: Scribe, section: Section) -> Iterator[Exhibit]:
    if section is not sections.SHAFT_DIAMETERS:
        return
    solution, say = scribe.solution, scribe.voice.say
    written = _written(solution)
    shafts = [each for each in solution.layout.shafts if f"{each.source}.shaft_diameter" in written]
    columns = {
        key: label
        for key, label in (
            ("torque", msg("Torque")),
            ("design_torque", msg("Design torque")),
            ("least_shaft_diameter", msg("Least diameter")),
            ("shaft_diameter", msg("Diameter taken")),
        )
        if all(f"{shaft.source}.{key}" in solution.values for shaft in shafts)
    }
    if len(shafts) < 2:
        return
    headings = (
        (_with_unit(scribe, label, f"{shafts[0].source}.{key}"),) for key, label in columns.items()
    )
    rows = tuple(
        (
            (scribe.voice.shaft(shaft),),
            *((scribe.spelled(f"{shaft.source}.{key}"),) for key in columns),
        )
        for shaft in shafts
    )
    yield Summary(say(section.title), ((say(msg("Shaft")),), *headings), rows)
