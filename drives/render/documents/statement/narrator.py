"""What a statement calls the parts of a drive, and how it states a given.

Serbian and Russian decline their nouns, and a catalog holds one form of each phrase. So every
sentence takes the parts' names in the genitive, which is how these phrases are translated.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from drives.calc.modelling.model import part_name
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.scheme import MOTOR_ID, Element, Group, Part
from drives.calc.solution import Solution
from drives.render.documents.prose import NO_BREAK, Prose, Writer
from drives.render.voice import Voice
from drives.render.worksheet.lines import Scribe

_NOUNS: dict[str, tuple[Text, Text]] = {
    "spur": (msg("the spur gear pair {tag}"), msg("the spur gear pairs {tag}")),
    "helical": (msg("the helical gear pair {tag}"), msg("the helical gear pairs {tag}")),
    "bevel": (msg("the bevel gear pair {tag}"), msg("the bevel gear pairs {tag}")),
    "worm": (msg("the worm gear pair {tag}"), msg("the worm gear pairs {tag}")),
    "planetary": (msg("the planetary stage {tag}"), msg("the planetary stages {tag}")),
    "chain": (msg("the chain drive {tag}"), msg("the chain drives {tag}")),
    "v_belt": (msg("the V-belt drive {tag}"), msg("the V-belt drives {tag}")),
    "flat_belt": (msg("the flat belt drive {tag}"), msg("the flat belt drives {tag}")),
    "friction": (msg("the friction pair {tag}"), msg("the friction pairs {tag}")),
    "reducer": (msg("the reducer {tag}"), msg("the reducers {tag}")),
    "coupling": (msg("the coupling {tag}"), msg("the couplings {tag}")),
    "bearings": (msg("the pair of bearings {tag}"), msg("the pairs of bearings {tag}")),
    "loss": (msg("the further loss {tag}"), msg("the further losses {tag}")),
    "group": (msg("the gearbox {tag}"), msg("the gearboxes {tag}")),
    "shaft": (msg("the output {tag}"), msg("the outputs {tag}")),
    "hoist": (msg("the hoist {tag}"), msg("the hoists {tag}")),
    "travel": (msg("the travel drive {tag}"), msg("the travel drives {tag}")),
    "conveyor": (msg("the conveyor {tag}"), msg("the conveyors {tag}")),
    "fan": (msg("the fan {tag}"), msg("the fans {tag}")),
    "pump": (msg("the pump {tag}"), msg("the pumps {tag}")),
}


def sort_of(part: Part) -> str:
    """Parts of one sort share a noun."""
    if isinstance(part, Element):
        return part.machine if part.type == "output" else part.type
    return "group" if isinstance(part, Group) else part.id


class Narrator:
    def __init__(self, solution: Solution, voice: Voice) -> None:
        self.solution = solution
        self.scribe = Scribe(solution, voice)
        self.voice = self.scribe.voice
        self.writer = Writer(self.voice)
        self.write = self.writer.write
        self.series = self.writer.series
        self.parts = {part.id: part for part in solution.scheme.parts()}
        self.elements = [
            part
            for name in solution.layout.elements
            if isinstance(part := self.parts[name], Element)
        ]
        self._count = Counter(map(sort_of, self.parts.values()))

    def tag(self, part: Part) -> str:
        """The part's id, where its noun alone would not say which is meant."""
        sort = sort_of(part)
        return part.id if self._count[sort] > 1 or sort == "shaft" else ""

    def name(self, *parts: Part, tagged: bool = False) -> Prose:
        """Of parts of one sort. Their ids are left out when it has no others, unless ``tagged``."""
        sort = sort_of(parts[0])
        if sort not in _NOUNS:
            if isinstance(parts[0], Element):
                return self.series([(self.writer.label(part_name(part)),) for part in parts])
            whole = msg("the motor {tag}") if sort == MOTOR_ID else msg("the whole drive {tag}")
            return self.write(whole, tag="")
        tagged = tagged or len(parts) < self._count[sort] or (len(parts) == 1 and sort == "shaft")
        tags = self.series([(part.id,) for part in parts]) if tagged else ()
        return self.write(_NOUNS[sort][len(parts) > 1], tag=tags)

    def names(self, parts: Sequence[Part], *, tagged: bool = False) -> list[Prose]:
        """A name for each sort among the parts, in the order that they first appear."""
        sorts: dict[str, list[Part]] = {}
        for part in parts:
            sorts.setdefault(sort_of(part), []).append(part)
        return [self.name(*alike, tagged=tagged) for alike in sorts.values()]

    def given(self, key: str, *parts: Part) -> Prose:
        """``η_1 = η_2 = 0.98``, of parts that are all given the same value."""
        names = [f"{part.id}.{key}" for part in parts]
        kind = self.scribe.quantity(names[0]).kind
        amount = self.voice.amount(parts[0].givens[key], kind, exact=True)
        spans = [span for name in names for span in (self.scribe.sign(name), f"{NO_BREAK}= ")]
        return (*spans[:-1], f" = {amount}".replace(" ", NO_BREAK))
