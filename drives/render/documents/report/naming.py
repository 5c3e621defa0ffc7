"""What a report calls quantities, parts and shafts.

A quantity's name is a noun phrase in the nominative, without an article, so that it can open a
sentence or follow a dash in a legend. A part's name is in the genitive, as in the statement.
"""

from __future__ import annotations

from drives.calc.modelling.layout import Shaft
from drives.calc.modelling.relations import Quantity
from drives.calc.modelling.shafts import shaft_quantities
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID, Element, Part
from drives.calc.solution import Solution
from drives.render.documents.prose import NO_BREAK, Prose
from drives.render.documents.statement.narrator import Narrator
from drives.render.voice import Voice

_ON_A_SHAFT = {
    "speed": msg("speed of shaft {numeral}"),
    "angular_speed": msg("angular speed of shaft {numeral}"),
    "power": msg("power on shaft {numeral}"),
    "torque": msg("torque on shaft {numeral}"),
}
# By a quantity's key, after its machine or its owner where the name holds only for that one.
# `whose` and `which` name the machine only in a drive that has several.
_NAMES = {
    "motor.speed": msg("speed of the motor's shaft"),
    "motor.angular_speed": msg("angular speed of the motor's shaft"),
    "motor.power": msg("power on the motor's shaft"),
    "motor.torque": msg("torque on the motor's shaft"),
    "motor.load": msg("load of the motor"),
    "motor.power_second_way": msg("power on the motor's shaft, found from the total efficiencies"),
    "motor.overload_power": msg("power of the motor with the allowed overload"),
    "drive.ratio": msg("total ratio of the drive"),
    "drive.efficiency": msg("total efficiency of the drive"),
    "motor.inertia": msg("moment of inertia of the motor's rotor"),
    "conveyor.force": msg("pull of {part}"),
    "conveyor.velocity": msg("velocity of the belt or chain {whose}"),
    "conveyor.diameter": msg("diameter of the drum {whose}"),
    "conveyor.teeth": msg("number of teeth on the driving sprocket {whose}"),
    "conveyor.pitch": msg("pitch of the pulling chain {whose}"),
    "conveyor.mass": msg("mass of the load {whose}"),
    "hoist.force": msg("lifting force {whose}"),
    "hoist.velocity": msg("lifting velocity {whose}"),
    "hoist.diameter": msg("diameter of the drum {whose}"),
    "hoist.mass": msg("mass of the load {whose}"),
    "hoist.counterweight": msg("mass of the counterweight {whose}"),
    "travel.force": msg("resistance to travel {whose}"),
    "travel.diameter": msg("diameter of the wheels {whose}"),
    "output.speed": msg("speed of the shaft of {part}"),
    "output.angular_speed": msg("angular speed of the shaft of {part}"),
    "output.actual_speed": msg("actual speed of the shaft of {part}"),
    "output.power": msg("power on the shaft of {part}"),
    "output.torque": msg("torque on the shaft of {part}"),
    "output.total_ratio": msg("ratio from the motor to {part}"),
    "output.total_efficiency": msg("efficiency from the motor to {part}"),
    "output.motor_share": msg("part of the motor's power that goes to driving {part}"),
    "output.reduced_inertia": msg("referred moment of inertia of {part}"),
    "output.reduced_mass_inertia": msg("referred moment of inertia of the moving mass"),
    "output.lowest_ratio": msg("lowest total ratio {which}"),
    "output.highest_ratio": msg("highest total ratio {which}"),
    "output.lowest_motor_speed": msg("lowest speed of the motor {which}"),
    "output.highest_motor_speed": msg("highest speed of the motor {which}"),
    "element.reduced_inertia": msg("referred moment of inertia of {part}"),
    "element.starts_per_hour": msg("number of starts an hour of {part}"),
    "element.power_in": msg("power that enters {part}"),
}
# These labels say whose they are, or belong to no one part.
_WHOLE_LABELS = (
    "gravity",
    "altitude",
    "ambient",
    "site_factor",
    "reduced_inertia",
    "inertia_ratio",
    "starting_demand",
    "required_ratio",
    "speed_deviation",
    "deviation_limit",
    "load_factor",
    "equivalent_power",
)


class Names:
    def __init__(self, solution: Solution, voice: Voice) -> None:
        self.narrator = Narrator(solution, voice)
        self.scribe = self.narrator.scribe
        self._layout, self._write = solution.layout, self.narrator.write
        self._on_shafts = {
            quantity.id: (key, row.shaft)
            for row in shaft_quantities(solution.layout)[1:]
            for key in _ON_A_SHAFT
            if (quantity := solution.quantity(getattr(row, key)))
        }

    def of(self, name: str) -> Prose:
        """Of the quantity with this id: "efficiency of the chain drive"."""
        quantity = self.scribe.quantity(name)
        part = self.narrator.parts[quantity.owner]
        if phrase := self._phrase(quantity, part):
            called, several = self.part(part), len(self._layout.outputs) > 1
            whose = self._write(msg("of {part}"), part=called) if several else ()
            which = self._write(msg("for {part}"), part=called) if several else ()
            return self._write(phrase, part=called, whose=whose, which=which)
        if quantity.id in self._on_shafts:
            key, shaft = self._on_shafts[quantity.id]
            return self._write(_ON_A_SHAFT[key], numeral=shaft.numeral)
        label = self.narrator.writer.label(quantity.label)
        alone = len(self._layout.outputs) < 2 or part.id in (MOTOR_ID, DRIVE_ID)
        if quantity.key in _WHOLE_LABELS and alone:
            return (label,)
        # A genitive cannot follow a label that already has a preposition, which is a short word.
        has_preposition = any(len(word) < 4 and word.islower() for word in label.split()[1:])
        phrase = msg("{label} for {part}") if has_preposition else msg("{label} of {part}")
        return self._write(phrase, label=label, part=self.part(part))

    def _phrase(self, quantity: Quantity, part: Part) -> Text | None:
        values = self.scribe.solution.values
        if (
            quantity.id == f"{DRIVE_ID}.ratio"
            and f"{self._layout.ends[0]}.required_ratio" in values
        ):
            return msg("actual total ratio of the drive")
        sorts: tuple[str, ...] = (part.id,)
        if isinstance(part, Element):
            sorts = (part.machine, "output") if part.is_output else ("element",)
        return next(filter(None, (_NAMES.get(f"{sort}.{quantity.key}") for sort in sorts)), None)

    def part(self, part: Part) -> Prose:
        if isinstance(part, Element):
            if part.is_output and not part.is_machine:
                tag = self.narrator.tag(part) if len(self._layout.outputs) > 1 else ""
                return self._write(msg("the working machine {tag}"), tag=tag)
            if part.family is Family.BEARINGS:
                return self._write(part.traits.nouns[0], tag="")
            if stage := self._stage_of_two(part):
                return stage
        return self.narrator.name(part)

    def _stage_of_two(self, element: Element) -> Prose:
        group = self._layout.group_of.get(element.id)
        members = self._layout.members(group) if group else ()
        stages = [each.id for each in members if each.traits.transmits]
        if group is None or len(stages) != 2 or element.id not in stages:
            return ()
        phrases = (msg("the fast stage of {part}"), msg("the slow stage of {part}"))
        return self._write(phrases[stages.index(element.id)], part=self._housing(element))

    def shaft(self, shaft: Shaft) -> Prose:
        """What the shaft is in the drive: "input shaft of the reducer"."""
        if shaft.source == MOTOR_ID:
            return self._write(msg("shaft of the motor"))
        layout, source = self._layout, self._layout.elements[shaft.source]
        carried = [
            each for each in layout.elements.values() if layout.shaft_of[each.after] == shaft
        ]
        driven = next((each for each in carried if each.traits.transmits), None)
        outputs = [each for each in carried if each.is_output]
        housing, following = self._housing(source), self._housing(driven) if driven else ()
        if (
            housing
            and driven
            and layout.group_of.get(source.id, source) is layout.group_of.get(driven.id)
        ):
            return self._write(msg("intermediate shaft of {part}"), part=housing)
        if housing:
            return self._write(msg("output shaft of {part}"), part=housing)
        if following:
            return self._write(msg("input shaft of {part}"), part=following)
        if len(outputs) == 1 and not driven:
            return self._write(msg("drive shaft of {part}"), part=self.part(outputs[0]))
        if driven and not source.traits.transmits:
            return self._write(msg("driving shaft of {part}"), part=self.part(driven))
        return self._write(msg("driven shaft of {part}"), part=self.part(source))

    def numbered(self, shaft: Shaft) -> Prose:
        """The same after its number: "2 – input shaft of the reducer"."""
        return (f"{self.scribe.voice.shaft(shaft)} –{NO_BREAK}", *self.shaft(shaft))

    def _housing(self, element: Element) -> Prose:
        if element.family is Family.REDUCER:
            return self.narrator.name(element)
        group = self._layout.group_of.get(element.id)
        return self.narrator.name(self.narrator.parts[group.id]) if group else ()


def capitalised(prose: Prose) -> Prose:
    first = prose[0] if prose else None
    return (first[:1].upper() + first[1:], *prose[1:]) if isinstance(first, str) else prose
