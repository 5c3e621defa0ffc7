"""Pairs the students of a list with the lines that a class already has."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from courses.models import Enrolment
from courses.names import id_key, name_key
from courses.roster.lines import Listed
from drives.calc.quantities.alphabets import fold

_ALIKE = 0.86
_MOST_COMPARED = 30  # lines that share one word with a name


@dataclass(frozen=True)
class Match:
    """A student of a list, and the line of the class that is or may be theirs."""

    student: Listed
    enrolment: Enrolment | None = None
    is_near: bool = False  # the name or the ID differs

    @property
    def is_joiner(self) -> bool:
        """Whether the line's name and ID are only what someone typed on joining by the code."""
        return self.enrolment is not None and self.enrolment.joined_by_code

    @property
    def has_same_id(self) -> bool:
        key = id_key(self.student.student_id)
        return bool(key) and self.enrolment is not None and self.enrolment.id_key == key

    @property
    def needs_answer(self) -> bool:
        return self.is_near or self.is_joiner


def same_name(student: Listed, enrolment: Enrolment) -> bool:
    """Names agree when one has all the other's words: a patronymic is often left out."""
    typed = set(name_key(student.first_name, student.last_name).split())
    listed = set(enrolment.name_key.split())
    return typed == listed or len(typed & listed) == min(len(typed), len(listed)) > 1


def match(students: Sequence[Listed], enrolments: Iterable[Enrolment]) -> list[Match]:
    """Listed lines are tried first, then those who joined by the code, then those taken off."""
    lines = sorted(enrolments, key=lambda each: (each.removed, each.joined_by_code, each.pk))
    lines = [each for each in lines if not (each.removed and each.joined_by_code)]
    found: list[Enrolment | None] = [None] * len(students)
    for kind in ((False, False), (False, True), (True, False)):
        alike = [each for each in lines if (each.removed, each.joined_by_code) == kind]
        _pair_exactly(students, alike, found)
    taken = set(found)
    by_word: dict[str, list[Enrolment]] = defaultdict(list)
    for line in (each for each in lines if each not in taken):
        for word in {*line.name_key.split(), line.email.casefold()} - {""}:
            by_word[word].append(line)
    matches = []
    for student, exact in zip(students, found, strict=True):
        near = None if exact else _nearest(student, by_word, taken)
        taken.add(near)
        is_near = bool(near) or bool(exact and not same_name(student, exact))
        matches.append(Match(student, exact or near, is_near))
    return matches


def _pair_exactly(
    students: Sequence[Listed], lines: Sequence[Enrolment], found: list[Enrolment | None]
) -> None:
    """By ID; then, where one of the two has no ID, by name and address; then by name alone."""
    by_id = {line.id_key: line for line in reversed(lines) if line.id_key}
    by_name: dict[str, list[Enrolment]] = defaultdict(list)
    for line in lines:
        by_name[line.name_key].append(line)
    for place, student in enumerate(students):
        found[place] = found[place] or by_id.get(id_key(student.student_id))
    taken = set(found)
    for needs_address in (True, False):
        for place, student in enumerate(students):
            if found[place]:
                continue
            for line in by_name[name_key(student.first_name, student.last_name)]:
                has_addresses = bool(line.email and student.email)
                is_same_address = line.email.casefold() == student.email.casefold()
                agrees = is_same_address if has_addresses else not needs_address
                if agrees and line not in taken and not (line.student_id and student.student_id):
                    found[place] = line
                    taken.add(line)
                    break


def _nearest(
    student: Listed, by_word: dict[str, list[Enrolment]], taken: set[Enrolment | None]
) -> Enrolment | None:
    name = name_key(student.first_name, student.last_name)
    words = (student.email.casefold(), *name.split())
    lines = (line for word in words for line in by_word.get(word, [])[:_MOST_COMPARED])
    likeness = {line: _likeness(student, name, line) for line in lines if line not in taken}
    best = max(likeness, key=likeness.__getitem__, default=None)
    return best if best and likeness[best] else None


def _likeness(student: Listed, name: str, line: Enrolment) -> int:
    """0 for two people, and more the surer it is that they are one."""
    key = id_key(student.student_id)
    if key and without_zeros(key) == without_zeros(line.id_key):
        return 4
    if "@" in student.email and student.email.casefold() == line.email.casefold():
        return 3
    if same_name(student, line):
        return 2
    if (key and line.id_key) or re.search(r"\d", name):
        return 0
    if is_abridged(student, line):
        return 1
    compared = SequenceMatcher(None, name, line.name_key)
    return int(compared.quick_ratio() >= _ALIKE and compared.ratio() >= _ALIKE)


def is_abridged(student: Listed, line: Enrolment) -> bool:
    """Whether one has only the other's last name, and perhaps the initials."""
    first_names = (student.first_name, line.first_name)
    pairs = zip(*map(_initials, first_names), strict=False)
    return (
        any(is_initials(each) or not each for each in first_names)
        and fold(student.last_name) == fold(line.last_name)
        and all(one == other for one, other in pairs)
    )


def without_zeros(key: str) -> str:
    return re.sub(r"(?<!\d)0+(?=\d)", "", key)


def is_initials(first_name: str) -> bool:
    return bool(re.fullmatch(r"([^\W\d_]([. -]+|$))+", first_name))


def _initials(first_name: str) -> list[str]:
    return [fold(word[0]) for word in re.findall(r"[^\W\d_]+", first_name)]
