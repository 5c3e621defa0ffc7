"""The statement's first paragraph: what the drive is made of."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from drives.calc.modelling.layout import Wheel
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import Element, Group, Part
from drives.render.documents.prose import Prose
from drives.render.documents.statement.narrator import Narrator


def build_sentences(narrator: Narrator, figure: str = "") -> Iterator[Prose]:
    """``figure`` is the diagram's number, in a document that numbers its figures."""
    layout, write = narrator.solution.layout, narrator.write
    main = [each for each in narrator.elements if each.traits.begins_shaft]
    outputs = [each for each in narrator.elements if each.is_output]
    outer: dict[str, Part] = {}
    for element in main:
        holder = layout.group_of.get(element.id, element)
        outer[holder.id] = narrator.parts[holder.id]
    source = msg("a hand crank {tag}") if layout.by_hand else msg("an electric motor {tag}")
    parts = narrator.series(
        [
            write(source, tag=""),
            *narrator.names([*outer.values()], tagged=True),
        ]
    )
    if len(outputs) == 1 and outputs[0].is_machine:
        sentence = msg("The figure shows the drive of {machine}. It consists of {parts}.")
        if figure:
            sentence = msg("Figure {figure} shows the drive of {machine}. It consists of {parts}.")
        machine = narrator.name(outputs[0], tagged=True)
        yield write(sentence, figure=figure, machine=machine, parts=parts)
        outputs = []
    else:
        sentence = msg("The drive in the figure consists of {parts}.")
        if figure:
            sentence = msg("Figure {figure} shows the drive. It consists of {parts}.")
        yield write(sentence, figure=figure, parts=parts)
    for group in outer.values():
        if isinstance(group, Group):
            stages = [each for each in main if each.id in group.elements]
            yield write(
                msg("The gearbox {tag} is made up of {parts}."),
                tag=narrator.tag(group),
                parts=narrator.series(narrator.names(stages, tagged=True)),
            )
    yield from _shared_wheels(narrator)
    yield from _outputs(narrator, outputs)


def _outputs(narrator: Narrator, outputs: list[Element]) -> Iterator[Prose]:
    def place(output: Element, name: Prose) -> Prose:
        numeral = narrator.voice.shaft(narrator.solution.layout.shaft_of[output.id])
        if not any(name):
            return narrator.write(msg("on shaft {numeral}"), numeral=numeral)
        return narrator.write(msg("{name} on shaft {numeral}"), name=name, numeral=numeral)

    bare = [each for each in outputs if not each.is_machine]
    plain = [place(each, (narrator.voice.tag(each.id),)) for each in bare]
    if len(bare) == 1 and not narrator.voice.tag(bare[0].id):
        numeral = narrator.voice.shaft(narrator.solution.layout.shaft_of[bare[0].id])
        yield narrator.write(msg("Power is taken off shaft {numeral}."), numeral=numeral)
    elif len(plain) == 1:
        yield narrator.write(msg("Power is taken off at the output {place}."), place=plain[0])
    elif plain:
        places = narrator.series(plain)
        yield narrator.write(msg("Power is taken off at the outputs {places}."), places=places)
    machines = [
        place(each, narrator.name(each, tagged=True)) for each in outputs if each.is_machine
    ]
    if machines:
        yield narrator.write(
            msg("The drive serves {machines}."), machines=narrator.series(machines)
        )


def _shared_wheels(narrator: Narrator) -> Iterator[Prose]:
    layout, called = narrator.solution.layout, narrator.voice.wheel
    driven_by: defaultdict[Wheel, list[Prose]] = defaultdict(list)
    for name, driver in layout.drivers.items():
        driven_by[driver].append((called(layout.driven[name].name),))
    turned = {wheel: layout.drivers[name] for name, wheel in layout.driven.items()}
    for wheel, others in driven_by.items():
        slots = {"wheel": (called(wheel.name),), "others": narrator.series(others)}
        if wheel in turned:
            sentence = msg("The wheel {wheel} is driven by {driver} and itself drives {others}.")
            yield narrator.write(sentence, driver=called(turned[wheel].name), **slots)
        elif len(others) > 1:
            yield narrator.write(msg("The wheel {wheel} drives {others} at once."), **slots)
