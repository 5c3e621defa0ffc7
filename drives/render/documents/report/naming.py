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
from drives.render.documents.prose import Prose
from drives.render.documents.report import terms
from drives.render.documents.statement.narrator import Narrator
from drives.render.voice import Voice


class _ReportNarrator(Narrator):
    def name(self, *parts: Part, tagged: bool = False) -> Prose:
        """A course project calls a bare output the working machine."""
        first = parts[0]
        if parts[1:] or not isinstance(first, Element) or not first.is_output or first.is_machine:
            return super().name(*parts, tagged=tagged)
        tag = self.voice.tag(first.id) if len(self.solution.layout.outputs) > 1 else ""
        return self.write(msg("the working machine {tag}"), tag=tag)


class Names:
    def __init__(self, solution: Solution, voice: Voice) -> None:
        self.narrator = _ReportNarrator(solution, voice)
        self.scribe = self.narrator.scribe
        self._layout, self._write = solution.layout, self.narrator.write
        # The stage whose section is being written. Its heading has named it already.
        self.subject = ""
        rows = shaft_quantities(solution.layout)
        phrases = [
            *((row.torque_before_bearings, terms.BEFORE_BEARINGS, row) for row in rows[1:]),
            *(
                (getattr(row, key), phrase, row)
                for row in (rows if solution.layout.by_hand else rows[1:])
                for key, phrase in terms.ON_A_SHAFT.items()
            ),
            *(
                (f"{row.shaft.source}.{key}", phrase, row)
                for row in rows
                for key, phrase in terms.OF_A_SHAFT_END.items()
            ),
        ]
        self._on_shafts = {
            quantity.id: self._write(phrase, numeral=self.scribe.voice.shaft(row.shaft))
            for name, phrase, row in phrases
            if (quantity := solution.quantity(name))
        }

    def of(self, name: str) -> Prose:
        """Of the quantity with this id: "efficiency of the chain drive"."""
        quantity = self.scribe.quantity(name)
        part = self.narrator.parts[quantity.owner]
        on_shaft, called = self._on_shafts.get(quantity.id), self.part(part)
        if on_shaft and part.id == MOTOR_ID:
            return on_shaft
        if phrase := self._phrase(quantity, part):
            is_plain = self._goes_without_saying(part)
            whose = () if is_plain else self._write(msg("of {part}"), part=called)
            which = () if is_plain else self._write(msg("for {part}"), part=called)
            return self._write(phrase, part=called, whose=whose, which=which)
        if on_shaft:
            return on_shaft
        label = self.narrator.writer.label(quantity.label)
        if part.id == self.subject or self._is_whole(quantity, part):
            return (label,)
        # A genitive cannot follow a label that already has a preposition, which is a short word.
        has_preposition = any(len(word) < 4 and word.islower() for word in label.split()[1:])
        phrase = msg("{label} for {part}") if has_preposition else msg("{label} of {part}")
        return self._write(phrase, label=label, part=called)

    def _goes_without_saying(self, part: Part) -> bool:
        """Whether its wheels, its drum or its rope can be no other part's."""
        if not isinstance(part, Element) or part.id == self.subject:
            return True
        if part.is_output:
            return len(self._layout.outputs) == 1
        alike = sum(each.family is part.family for each in self.narrator.elements)
        return alike == 1 and part.family not in (Family.CYLINDRICAL, Family.BEVEL)

    def _is_whole(self, quantity: Quantity, part: Part) -> bool:
        """Whether the label says all without the part's name."""
        keys: tuple[str, ...] = terms.WHOLE_LABELS
        if isinstance(part, Element) and part.is_output:
            keys += terms.OF_A_MACHINE
        elif isinstance(part, Element) and part.family is Family.EPICYCLIC:
            keys += terms.OF_A_TRAIN
        return quantity.key in keys and self._goes_without_saying(part)

    def _phrase(self, quantity: Quantity, part: Part) -> Text | None:
        values = self.scribe.solution.values
        if (
            quantity.id == f"{DRIVE_ID}.ratio"
            and f"{self._layout.ends[0]}.required_ratio" in values
        ):
            return msg("actual total ratio of the drive")
        sorts: tuple[str, ...] = (part.id,)
        if isinstance(part, Element):
            is_rounded = part.traits.is_wrapped and f"{part.id}.actual_centre_distance" in values
            if quantity.key == "centre_distance" and is_rounded:
                return terms.PRELIMINARY_DISTANCE
            if phrase := terms.OF_WHEELS.get(part.family, {}).get(quantity.key):
                return phrase
            sorts = (part.machine, "output") if part.is_output else ("element",)
        phrases = (terms.NAMES.get(f"{sort}.{quantity.key}") for sort in sorts)
        return next(filter(None, phrases), None)

    def part(self, part: Part) -> Prose:
        if isinstance(part, Element):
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
            by_hand = self._layout.by_hand
            return self._write(msg("shaft of the crank") if by_hand else msg("shaft of the motor"))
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
        return (f"{self.scribe.voice.shaft(shaft)} – ", *self.shaft(shaft))

    def _housing(self, element: Element) -> Prose:
        if element.family is Family.REDUCER:
            return self.narrator.name(element)
        group = self._layout.group_of.get(element.id)
        return self.narrator.name(self.narrator.parts[group.id]) if group else ()


def capitalised(prose: Prose) -> Prose:
    first = prose[0] if prose else None
    return (first[:1].upper() + first[1:], *prose[1:]) if isinstance(first, str) else prose
