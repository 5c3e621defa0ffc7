"""How a reader understood a table, and what the teacher corrected.

Every reader takes sheets and `Corrections`, and gives an `Understanding`. The preview page shows
it, and a command prints its notes and obstacles.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from catalogs.spreadsheets.cells import Sheet, SheetRow
from catalogs.spreadsheets.errors import TableError

Choices = Sequence[tuple[str, str]]  # values and their labels
_MOST_FAULTS = 20


@dataclass(frozen=True)
class Oriented:
    """One of a file's sheets, as it lies or with rows and columns exchanged."""

    index: int
    is_turned: bool
    sheet: Sheet


@dataclass(frozen=True)
class Corrections:
    """What the teacher set by hand, under the names of the preview's controls."""

    chosen: Mapping[str, str] = field(default_factory=dict)

    def number(self, name: str) -> int | None:
        text = self.chosen.get(name, "")
        return int(text) if text.isdecimal() and len(text) < 10 else None

    @property
    def header(self) -> int | None:
        """The number of the last row of headings, or 0 if the table has none."""
        return self.number("header")

    def orientations(self, sheets: Sequence[Sheet], *, turned: bool) -> list[Oriented]:
        """The sheets that may be read this way round."""
        if bool(self.chosen.get("turned", turned)) != turned:
            return []
        wanted = self.number("sheet")
        found = []
        for index, sheet in enumerate(sheets):
            if wanted in (None, index) or wanted not in range(len(sheets)):
                try:
                    found.append(Oriented(index, turned, sheet.turned() if turned else sheet))
                except TableError:
                    if "turned" in self.chosen:
                        raise
        return found

    def meanings(self, guessed: Mapping[int, str], allowed: Choices, width: int) -> dict[int, str]:
        """What each used column holds, by its place, from left to right.

        A meaning that the teacher gives to one column is taken from the one that was guessed.
        """
        known, uses = dict(allowed), Counter(guessed.values())
        by_hand = {
            at: self.chosen[f"column-{at}"] for at in range(width) if f"column-{at}" in self.chosen
        }
        kept = {
            at: each
            for at, each in guessed.items()
            if uses[each] > 1 or each not in by_hand.values()
        }
        every = dict(sorted((kept | by_hand).items()))
        return {place: meaning for place, meaning in every.items() if meaning in known}

    def is_ticked(self, key: str, usually: bool) -> bool:
        return bool(self.chosen.get(key, usually))

    def ask(self, key: str, text: str, choices: Choices = (), usual: str = "") -> "Question":
        answer = self.chosen.get(key, usual)
        return Question(
            key, text, choices, answer if not choices or answer in dict(choices) else usual
        )


@dataclass(frozen=True)
class Question:
    """With no choices, the answer is typed. Nothing is stored while a question has no answer."""

    key: str
    text: str
    choices: Choices
    answer: str


@dataclass(frozen=True)
class ShownColumn:
    place: int
    heading: str
    meaning: str
    unit: Question | None = None

    @property
    def key(self) -> str:
        return f"column-{self.place}"


@dataclass
class ShownRow:
    """A row or, where groups stand side by side, one group's part of it."""

    key: str
    number: int
    cells: Sequence[str]
    is_used: bool = True
    reading: str = ""
    remark: str = ""
    tone: str = ""  # of the remark: "accent", "warn" or none
    faults: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, row: SheetRow, group: int = 0, places: range | None = None) -> "ShownRow":
        cells = [
            text if places is None or at in places else "" for at, text in enumerate(row.cells)
        ]
        return cls(f"row-{row.number}-{group}", row.number, cells)


@dataclass
class Understanding:
    table: Oriented
    header: int
    meanings: Choices  # what a column can be
    columns: list[ShownColumn]
    rows: list[ShownRow] = field(default_factory=list)
    settings: list[Question] = field(default_factory=list)  # shown beside the sheet and the header
    questions: list[Question] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)  # of the table as a whole

    @property
    def all_faults(self) -> list[str]:
        of_rows = [fault for row in self.rows if row.is_used for fault in row.faults]
        if len(of_rows) > _MOST_FAULTS:
            more = len(of_rows) - _MOST_FAULTS
            of_rows[_MOST_FAULTS:] = [_("Further rows with faults: %(count)d.") % {"count": more}]
        return [*self.faults, *of_rows]

    @property
    def obstacles(self) -> list[str]:
        """Why the table cannot be stored as it is understood now."""
        unanswered = (each for each in (*self.settings, *self.questions) if not each.answer)
        return [*(question.text for question in unanswered), *self.all_faults]

    def note_left_out(self) -> None:
        if left_out := sorted({row.number for row in self.rows if not row.is_used}):
            text = _("Numbers of the rows that are left out: %(list)s.")
            self.notes.append(text % {"list": listed(left_out)})

    def check(self) -> None:
        if obstacles := self.obstacles:
            raise TableError(*obstacles)


def shown_columns(
    headings: Sequence[str], meanings: Mapping[int, str], width: int
) -> list[ShownColumn]:
    return [
        ShownColumn(
            place, headings[place] if place < len(headings) else "", meanings.get(place, "")
        )
        for place in range(width)
    ]


def side_by_side(
    meanings: Mapping[int, str], width: int, begins_group: Callable[[str, Collection[str]], bool]
) -> Iterator[tuple[range, dict[int, str]]]:
    """Split the columns into groups. `begins_group` gets a meaning and the group's so far."""
    start = 0
    group: dict[int, str] = {}
    for place, meaning in meanings.items():
        if group and begins_group(meaning, group.values()):
            end = max(group) + 1
            yield range(start, end), group
            start, group = end, {}
        group[place] = meaning
    yield range(start, width), group


def sheet_note(sheets: Sequence[Sheet], table: Oriented) -> list[str]:
    if len(sheets) == 1:
        return []
    text = _("The file has %(count)d sheets or tables. Only “%(name)s” is read.")
    return [text % {"count": len(sheets), "name": table.sheet.name or table.index + 1}]


def listed(items: Sequence[object]) -> str:
    return "; ".join(str(item)[:60] for item in items[:12]) + ("…" if len(items) > 12 else "")
