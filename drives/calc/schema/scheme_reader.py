"""From a JSON document to a Scheme, or to a list of what is wrong with it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from drives.calc.quantities.reading import UnreadableError
from drives.calc.quantities.text import msg
from drives.calc.schema import epicyclic_form, key_table, load_steps
from drives.calc.schema.element_types import ELEMENT_TYPES, Family
from drives.calc.schema.key import Key
from drives.calc.schema.key_reader import (
    UNPRINTABLE,
    KeyReader,
    excerpt,
    is_blank,
    read_name,
    unknown,
)
from drives.calc.schema.machine_types import MACHINE_TYPES, PLAIN_SHAFT
from drives.calc.schema.scheme import (
    DRIVE_ID,
    FORMAT,
    MAX_ELEMENTS,
    MOTOR_ID,
    Element,
    Group,
    InvalidSchemeError,
    Part,
    Problem,
    Scheme,
)

MAX_TITLE_LENGTH = 200
ID_LISTS = ("wanted", "chosen")
TOP_KEYS = ("format", "title", "conventions", "motor", "elements", "groups", "drive", *ID_LISTS)


def _by_name(keys: Iterable[Key]) -> dict[str, Key]:
    return {key.name: key for key in keys}


_MOTOR_KEYS = _by_name(key_table.MOTOR_KEYS)
_GROUP_KEYS = _by_name(key_table.GROUP_KEYS)
_DRIVE_KEYS = _by_name(key_table.DRIVE_KEYS)
_CONVENTION_KEYS = _by_name(key_table.CONVENTION_KEYS)
_ANY_ELEMENT_KEY = _by_name(key_table.ELEMENT_KEYS)
_DEFAULT_CONVENTIONS = {
    key.name: key.default for key in key_table.CONVENTION_KEYS if key.default is not None
}


@cache
def accepted_keys(element_type: str, machine: str) -> dict[str, Key]:
    """The keys that an element may have in a file: those offered and those tolerated."""
    offered = _by_name(key_table.element_keys(element_type, machine))
    tolerated = (key for key in key_table.ELEMENT_KEYS if key.tolerated)
    return offered | _by_name(key for key in tolerated if key.name not in offered)


def read_scheme(document: Mapping[str, Any]) -> Scheme:
    """Raises InvalidSchemeError, which lists every fault with its place."""
    reader = _SchemeReader()
    scheme = reader.scheme(document)
    if reader.problems:
        raise InvalidSchemeError(*reader.problems)
    return scheme


class _SchemeReader(KeyReader):
    def __init__(self) -> None:
        super().__init__()
        self._ids = {MOTOR_ID, DRIVE_ID}

    def scheme(self, document: Mapping[str, Any]) -> Scheme:
        version = document.get("format", FORMAT)
        if isinstance(version, bool) or version not in (FORMAT, str(FORMAT)):
            text = msg("Only format 1 can be read, not “{version}”.", version=excerpt(version))
            raise InvalidSchemeError(Problem(text, key="format"))
        for name in document:
            if name not in TOP_KEYS:
                self.refuse_key("", name, TOP_KEYS)
        _, conventions = self.read("conventions", document.get("conventions"), _CONVENTION_KEYS)
        motor = Part(MOTOR_ID, *self.read(MOTOR_ID, document.get("motor"), _MOTOR_KEYS))
        elements = self._elements(self._list(document, "elements"))
        wanted = self._quantity_ids(document, "wanted")
        if not self.problems:
            elements = {
                name: self._in_full(each, elements, wanted) for name, each in elements.items()
            }
        groups = self._groups(self._list(document, "groups"), elements)
        drive = Part(DRIVE_ID, *self.read(DRIVE_ID, document.get("drive"), _DRIVE_KEYS))
        return Scheme(
            self._title(document.get("title")),
            _DEFAULT_CONVENTIONS | conventions,
            motor,
            tuple(elements.values()),
            groups,
            drive,
            wanted,
            tuple(self.doubts),
            self._quantity_ids(document, "chosen"),
            frozenset(conventions),
        )

    def _list(self, document: Mapping[str, Any], name: str) -> list[Any]:
        items = document.get(name)
        if items is None:
            return []
        if not isinstance(items, list):
            self.refuse(msg("A list is needed here."), key=name)
            return []
        if len(items) > MAX_ELEMENTS:
            text = msg(
                "There are {count}, and the limit is {limit}.", count=len(items), limit=MAX_ELEMENTS
            )
            raise InvalidSchemeError(Problem(text, key=name))
        return items

    def _title(self, title: object) -> str:
        if title is None:
            return ""
        if not isinstance(title, str) or len(title) > MAX_TITLE_LENGTH:
            text = msg("A text of at most {limit} characters is needed.", limit=MAX_TITLE_LENGTH)
            self.refuse(text, key="title")
            return ""
        return UNPRINTABLE.sub(" ", title).strip()

    def _quantity_ids(self, document: Mapping[str, Any], name: str) -> tuple[str, ...]:
        ids = self._list(document, name)
        if not all(isinstance(each, str) for each in ids):
            self.refuse(msg("A list of quantity ids is needed."), key=name)
            return ()
        return tuple(dict.fromkeys(ids))

    def _id(self, source: object, place: str) -> str | None:
        if not isinstance(source, dict):
            self.refuse(msg("An object is needed here."), place)
            return None
        try:
            name = read_name(source.get("id"))
        except UnreadableError as error:
            self.refuse(error.text, place, "id")
            return None
        if name in self._ids:
            self.refuse(msg("The id “{name}” is already taken.", name=name), name, "id")
            return None
        self._ids.add(name)
        return name

    def _elements(self, sources: list[Any]) -> dict[str, Element]:
        elements: dict[str, Element] = {}
        previous = MOTOR_ID
        for index, source in enumerate(sources):
            name = self._id(source, f"elements[{index}]")
            element = self._element(name, source, previous) if name else None
            if element:
                elements[element.id] = element
                if not element.is_output:
                    previous = element.id
        if len(elements) == len(sources):
            self._check_tree(elements)
        return elements

    def _element(self, name: str, source: dict[str, Any], previous: str) -> Element | None:
        element_type = excerpt(source.get("type") or "").strip().casefold()
        if element_type not in ELEMENT_TYPES:
            if not element_type:
                self.refuse(msg("Give one of: {known}.", known=tuple(ELEMENT_TYPES)), name, "type")
            else:
                self.refuse(unknown(element_type, ELEMENT_TYPES), name, "type")
            return None
        machine = excerpt(source.get("machine") or PLAIN_SHAFT).strip().casefold()
        if machine not in MACHINE_TYPES:
            self.refuse(unknown(machine, MACHINE_TYPES), name, "machine")
            return None
        keys = accepted_keys(element_type, machine)
        misplaced = tuple(key for key in source if key in _ANY_ELEMENT_KEY and key not in keys)
        for key in misplaced:
            self._refuse_misplaced(name, element_type, key)
        givens, settings = self.read(name, source, keys, ("id", "type", "after", *misplaced))
        after = source.get("after")
        after = previous if is_blank(after) else excerpt(after).strip()
        element = Element(name, givens, settings, element_type, after)
        self._check_element(element)
        return element

    def _in_full(
        self, element: Element, elements: dict[str, Element], wanted: tuple[str, ...]
    ) -> Element:
        """The element, with what its keys mean together checked and written out."""
        try:
            if element.family is Family.EPICYCLIC:
                return epicyclic_form.settled(element, elements, wanted)
            if element.settings.get("load_steps"):
                return load_steps.checked(element)
        except InvalidSchemeError as error:
            self.problems.extend(error.problems)
        return element

    def _refuse_misplaced(self, owner: str, element_type: str, name: str) -> None:
        keys = [key for key in key_table.ELEMENT_KEYS if key.name == name]
        machines = tuple(machine for key in keys for machine in key.machines)
        if element_type == "output" and machines:
            text = msg("This key needs one of these machines: {known}.", known=machines)
        else:
            types = tuple(each for each in ELEMENT_TYPES if any(each in key.types for key in keys))
            text = msg("This key belongs to these types only: {known}.", known=types)
        self.refuse(text, owner, name)

    def _check_element(self, element: Element) -> None:
        if not element.traits.transmits and element.givens.get("ratio", 1) != 1:
            self.refuse(msg("This element's ratio is always 1."), element.id, "ratio")
        if not element.is_output:
            return
        if element.givens.get("efficiency", 1) != 1:
            text = msg("An output has no loss. Put an element of type “loss” before it.")
            if element.is_machine:
                text = msg("Give a machine's own efficiency as “machine_efficiency”.")
            self.refuse(text, element.id, "efficiency")
        own_words = element.machine_traits.labels  # a pinion and a thread have both kinds of size
        if "pitch" not in own_words and element.has("diameter") and element.has("teeth", "pitch"):
            text = msg("Give either a drum's diameter or a sprocket's teeth and pitch.")
            self.refuse(text, element.id, "diameter")

    def _check_tree(self, elements: dict[str, Element]) -> None:
        known = len(self.problems)
        for element in elements.values():
            driver = elements.get(element.after)
            if driver is None and element.after != MOTOR_ID:
                self.refuse(unknown(element.after, (MOTOR_ID, *elements)), element.id, "after")
            elif driver is not None and driver.is_output:
                text = msg("{name} is an output, which drives nothing.", name=driver.id)
                self.refuse(text, element.id, "after")
        if len(self.problems) > known:
            return
        driven = {MOTOR_ID}
        for name in elements:
            path: dict[str, None] = {}
            while name not in driven and name not in path:
                path[name] = None
                name = elements[name].after
            if name in path:
                text = msg("These elements drive each other in a circle: {names}.", names=(*path,))
                self.refuse(text, name, "after")
            driven.update(path)

    def _groups(self, sources: list[Any], elements: dict[str, Element]) -> tuple[Group, ...]:
        sound_tree = not self.problems
        groups = []
        housed: set[str] = set()
        for index, source in enumerate(sources):
            name = self._id(source, f"groups[{index}]")
            if name is None:
                continue
            givens, settings = self.read(name, source, _GROUP_KEYS, ("id", "elements"))
            members = source.get("elements")
            if not isinstance(members, list) or not 0 < len(members) <= MAX_ELEMENTS:
                self.refuse(msg("List the ids of the group's elements."), name, "elements")
                continue
            names = tuple(dict.fromkeys(excerpt(each).strip() for each in members))
            group = Group(name, givens, settings, names)
            if sound_tree:
                self._check_group(group, elements, housed)
            housed.update(names)
            groups.append(group)
        return tuple(groups)

    def _check_group(self, group: Group, elements: dict[str, Element], housed: set[str]) -> None:
        for name in group.elements:
            if name not in elements:
                self.refuse(unknown(name, elements), group.id, "elements")
                return
            if name in housed:
                text = msg("{name} is already in another group.", name=name)
                self.refuse(text, group.id, "elements")
                return
        members = [elements[name] for name in group.elements if not elements[name].is_output]
        drivers = [member.after for member in members]
        if len({driver for driver in drivers if driver not in group.elements}) != 1:
            text = msg("A group's elements must follow one another, with none left out between.")
            self.refuse(text, group.id, "elements")
        elif len(set(drivers)) < len(drivers) and (group.givens or group.settings):
            text = msg("This group branches, so it has no single ratio or efficiency.")
            self.refuse(text, group.id, "elements")
