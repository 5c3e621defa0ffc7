"""What a design task leaves to the student, and the limits of each choice."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from drives.calc.catalog.tables import Catalog, MotorRow, Range
from drives.calc.design.adopting import as_task
from drives.calc.design.amending import amended
from drives.calc.design.standard_values import options_for
from drives.calc.design.task import FITS, DesignTask, Fit, read_task, solved
from drives.calc.modelling.layout import Layout
from drives.calc.modelling.model import part_name
from drives.calc.physics.efficiencies import table_variant
from drives.calc.quantities.text import Text, msg
from drives.calc.schema import motor_ids
from drives.calc.schema.element_types import Family
from drives.calc.schema.key_reader import FROM_CATALOG
from drives.calc.schema.notation_keys import BY_SHAFT
from drives.calc.schema.scheme import MOTOR_ID, Document, Element
from drives.calc.schema.scheme_reader import read_scheme
from drives.calc.sizing.ratio_bands import Stage
from drives.calc.solution import Solution

_SETTLES_MOTOR = ("speed", "angular_speed", "designation")
# Their row of the table depends on a ratio that is chosen later, so any row will do.
_BUILT_FOR_RATIO = (Family.WORM, Family.REDUCER)


@dataclass(frozen=True, slots=True)
class EfficiencyChoice:
    """One value for all the ``elements``: like bearings, and like couplings, share theirs."""

    elements: tuple[Element, ...]
    span: Range

    @property
    def id(self) -> str:
        return f"{self.elements[0].id}.efficiency"

    @property
    def name(self) -> Text:
        first = self.elements[0]
        if len(self.elements) == 1:
            return part_name(first)
        is_bearings = first.family is Family.BEARINGS
        return msg("Each pair of bearings") if is_bearings else msg("Each coupling")


@dataclass(frozen=True)
class OpenTask:
    design: DesignTask

    @property
    def document(self) -> Document:
        return self.design.document

    @property
    def catalog(self) -> Catalog:
        return self.design.catalog

    @cached_property
    def efficiencies(self) -> tuple[EfficiencyChoice, ...]:
        alike: dict[tuple[str, Range], list[Element]] = {}
        survey = self.design.survey
        for element in survey.scheme.elements:
            is_open = element.settings.get("efficiency") == FROM_CATALOG
            if is_open and not element.has("catalog", "designation"):
                span = _span(element, survey.layout, self.catalog)
                is_shared = element.family in (Family.BEARINGS, Family.COUPLING)
                key = element.type if is_shared else element.id
                alike.setdefault((key, span), []).append(element)
        choices = (EfficiencyChoice(tuple(each), span) for (_, span), each in alike.items())
        return tuple(sorted(choices, key=lambda each: each.elements[0].traits.is_shaft_loss))

    @cached_property
    def motors(self) -> tuple[MotorRow, ...]:
        """The catalog to choose from; empty if the task settles the motor."""
        motor = self.document[MOTOR_ID]
        if any(key in motor for key in _SETTLES_MOTOR):
            return ()
        return self.catalog.motor_series(motor["catalog"]) or ()

    @cached_property
    def synchronous_speeds(self) -> list[float]:
        """Those that the student may take. A task can prescribe one."""
        prescribed = read_scheme(self.document).motor.givens.get("synchronous_speed")
        return [prescribed] if prescribed else self.design.synchronous_speeds

    @cached_property
    def stages(self) -> tuple[Stage, ...]:
        return tuple(each for each in self.design.stages.values() if not each.is_fixed)

    @cached_property
    def standard_ratios(self) -> Mapping[str, tuple[float, ...]]:
        """By stage, for the gearboxes. An open drive can be built for any ratio."""
        return {
            stage.id: tuple(sorted(options_for(stage, self.design).ratios.tolist()))
            for stage in self.stages
            if not stage.is_open_drive and (stage.ratio_series or stage.is_bought or stage.members)
        }

    @cached_property
    def ids(self) -> tuple[str, ...]:
        """The id of each choice, in the order that they are made."""
        return (
            *(each.id for each in self.efficiencies),
            *([motor_ids.DESIGNATION] if self.motors else []),
            *(each.ratio_id for each in self.stages),
        )

    @cached_property
    def stated(self) -> Solution:
        """The task with nothing chosen, from which its statement is written."""
        names = (f"{e.id}.efficiency" for each in self.efficiencies for e in each.elements)
        return solved(amended(self.document, dict.fromkeys(names)), self.catalog)

    def at_speed(self, synchronous_speed: float) -> Solution:
        """The task with the smallest motor of this speed, at the middle of each efficiency."""
        changes = {motor_ids.SYNCHRONOUS_SPEED: synchronous_speed}
        return solved(amended(self.document, changes), self.catalog)

    @property
    def fit(self) -> Fit:
        """How well the stages suit the best of the motors that are large enough."""
        speeds = self.synchronous_speeds if self.motors else ()
        solutions = map(self.at_speed, speeds) if self.motors else [self.stated]
        found = (each.values.get(motor_ids.SPEED) for each in solutions)
        fits = (self.design.fit(speed) for speed in found if speed)
        return min(fits, key=FITS.index, default="impossible")


def _span(element: Element, layout: Layout, catalog: Catalog) -> Range:
    span = catalog.efficiency_range(element.type, table_variant(element, layout))
    if element.family in _BUILT_FOR_RATIO:
        span = catalog.efficiency_span(element.type)
    assert span is not None  # or the scheme would have been refused
    return span


def open_task(document: Document, catalog: Catalog) -> OpenTask:
    """Read a document that ``opened`` has made. Raises DesignError."""
    return OpenTask(read_task(document, catalog))


def opened(document: Document, catalog: Catalog) -> Document:
    """The scheme as a design task. All that it states about the motor stays as it is."""
    task = as_task(document, catalog)
    stated = {} if document.get("chosen") else document.get(MOTOR_ID) or {}
    kept = ["synchronous_speed", "slip", "rated_power", *_SETTLES_MOTOR]
    if any(key in stated for key in _SETTLES_MOTOR):
        task[MOTOR_ID].pop("catalog", None)
        kept.append("catalog")
    task[MOTOR_ID] |= {key: stated[key] for key in kept if key in stated}
    task["conventions"] = {"working": BY_SHAFT, **(task.get("conventions") or {})}
    return task


def with_every_choice(document: Document, catalog: Catalog) -> Document:
    """The scheme as a design task, without its motor, its ratios and its efficiencies."""
    task = as_task(document, catalog)
    task = amended(task, dict(_settled(task, catalog)))
    return opened(task, catalog)


def _settled(document: Document, catalog: Catalog) -> Iterator[tuple[str, object]]:
    scheme = read_scheme(document)
    for key in (*_SETTLES_MOTOR, "synchronous_speed", "slip", "rated_power"):
        yield f"{MOTOR_ID}.{key}", None
    for group in scheme.groups:
        yield f"{group.id}.ratio", None
    for element in scheme.elements:
        if element.traits.transmits:
            yield f"{element.id}.ratio", None
        if "efficiency" in element.givens and catalog.efficiency_range(element.type):
            yield f"{element.id}.efficiency", FROM_CATALOG
