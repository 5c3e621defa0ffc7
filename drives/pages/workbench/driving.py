"""What drives an element: the choices to offer, and taking one."""

import re
from dataclasses import dataclass
from itertools import count

from django.utils.translation import gettext as _

from drives.calc.modelling.layout import Layout, Shaft, Wheel, lay_out
from drives.calc.schema.scheme import MOTOR_ID, Element
from drives.pages.workbench import tree
from drives.pages.workbench.edited_parts import EditedPart, address_of, find_part
from drives.pages.workbench.editor import Editor
from drives.render.voice import Voice


@dataclass(frozen=True, slots=True)
class DrivingChoice:
    """A shaft, or a wheel that is on it already: an idler, or one pinion for two gears."""

    action: str
    label: str
    after: str
    wheel: str
    is_present: bool


def shaft_ends(layout: Layout, without: frozenset[str] = frozenset()) -> dict[int, str]:
    """By shaft, what a further element on it follows: its last bearings, or else its source."""
    ends = {each.number: each.source for each in layout.shafts if each.source not in without}
    for name, element in layout.elements.items():
        if element.traits.is_shaft_loss and name not in without:
            ends[layout.shaft_of[name].number] = name
    return ends


def sources(layout: Layout, element: Element, voice: Voice) -> list[DrivingChoice]:
    """From the motor outward. What the element itself drives is left out."""
    stays_in_line = element.traits.is_shaft_loss
    own = frozenset([element.id]) if stays_in_line else _with_all_it_drives(layout, element.id)
    present = layout.shaft_of[element.after]
    wheels = _wheels_like(layout, element, own)
    is_shared = layout.drivers.get(element.id) in wheels
    found = []
    for number, end in shaft_ends(layout, own).items():
        shaft = layout.shafts[number - 1]
        after = element.after if shaft == present else end
        is_present = shaft == present and not is_shared
        name = _shaft_name(layout, shaft, voice)
        found.append(DrivingChoice(f"shaft:{end}", name, after, "", is_present))
        for wheel in (each for each in wheels if each.shaft == number):
            meshes = element.traits.is_rolling or element.traits.is_gear_pair
            words = _("In mesh with %(wheel)s") if meshes else _("The same wheel, %(wheel)s")
            label = words % {"wheel": voice.wheel(wheel.name)}
            is_present = layout.drivers[element.id] == wheel
            found.append(DrivingChoice(f"wheel:{wheel.name}", label, after, wheel.name, is_present))
    return found


def is_in_doubt(layout: Layout, element: Element) -> bool:
    """Whether to ask outright: it is new, and could well be meant as a branch or as an idler."""
    if element.givens or element.traits.is_shaft_loss:
        return False
    siblings = [layout.elements[name] for name in layout.children[element.after]]
    if element.is_output:
        return sum(each.is_output for each in siblings) > 1 or any(
            not layout.elements[name].is_output for name in layout.ends
        )
    own = _with_all_it_drives(layout, element.id)
    return len(siblings) > 1 or bool(_wheels_like(layout, element, own))


def drive_from(editor: Editor, part: EditedPart, action: str) -> str:
    """Take the source with this action, and give the element's address, which may be new."""
    layout = lay_out(editor.scheme)
    element = layout.elements[part.owner]
    offered = sources(layout, element, editor.voice)
    source = next((each for each in offered if each.action == action), None)
    if source is None or source.is_present:
        return part.address
    with editor.attempt():
        if any(each.is_present and each.wheel for each in offered):
            part.entry.pop("driver", None)
        if element.traits.is_shaft_loss:
            tree.put_in_line(editor.document, part.entry, source.after)
        else:
            part.entry["after"] = source.after
    wheel = source.wheel or _own_wheel(lay_out(editor.scheme), part.owner)
    if wheel and (moved := find_part(editor.document, part.address)):
        editor.fill(moved, {"driver": wheel})
    return _renamed_for_its_wheels(editor, part)


def _own_wheel(layout: Layout, name: str) -> str:
    """A free name for the driving wheel, if its automatic one would be another pair's."""
    wheel = layout.drivers.get(name)
    if not wheel or [*layout.drivers.values(), *layout.driven.values()].count(wheel) < 2:
        return ""
    names = (f"{layout.elements[name].traits.wheel_letter}{number}" for number in count(1))
    return next(each for each in names if each.casefold() not in layout.wheel_names)


def _renamed_for_its_wheels(editor: Editor, part: EditedPart) -> str:
    """Z34 that is now driven by Z1 becomes Z13, unless the user has named it."""
    layout, old = lay_out(editor.scheme), part.owner
    if old not in layout.drivers or part.address in editor.drafts:
        return part.address
    wheels = layout.drivers[old].name + layout.driven[old].name
    new = old[0] + re.sub(r"\D", "", wheels)
    if not all(re.fullmatch(r"[A-Z]\d\d+", name) for name in (old, new)):
        return part.address
    if tree.find(editor.document, new):
        return part.address
    with editor.attempt():
        tree.rename(editor.document, old, new)
    return address_of(new)


def _with_all_it_drives(layout: Layout, name: str) -> frozenset[str]:
    own = {name}
    for each in layout.elements.values():
        if each.after in own:
            own.add(each.id)
    return frozenset(own)


def _wheels_like(layout: Layout, element: Element, own: frozenset[str]) -> list[Wheel]:
    """The wheels of other pairs of its family."""
    if element.id not in layout.drivers:
        return []
    wheels = (
        side[name]
        for name, other in layout.elements.items()
        if name not in own and other.family is element.family
        for side in (layout.drivers, layout.driven)
        if name in side
    )
    return list(dict.fromkeys(wheels))


def _shaft_name(layout: Layout, shaft: Shaft, voice: Voice) -> str:
    if shaft.source == MOTOR_ID:
        return _("The motor's shaft")
    wheel = layout.driven.get(shaft.source)
    part = voice.wheel(wheel.name) if wheel else voice.label(shaft.source)
    return _("Shaft %(shaft)s (%(part)s)") % {"shaft": shaft.numeral, "part": part}
