"""Reads the variants of a teacher's table: their numbers and their givens."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from statistics import median

from django.conf import settings
from django.utils.translation import gettext as _

from catalogs import spreadsheets
from catalogs.spreadsheets import Corrections, Sheet, SheetRow, Understanding
from catalogs.spreadsheets.errors import matched_twice, shortened, too_many_cells
from catalogs.spreadsheets.understanding import ShownRow, listed, sheet_note
from courses import tasks
from courses.variant_tables import vocabulary
from courses.variant_tables.columns import ColumnGroup, understand_columns
from courses.variant_tables.figures import is_caption, is_figure
from courses.variant_tables.headings import words_of
from courses.variant_tables.layout import TableLayout, find_layout
from courses.variant_tables.matching import Matcher, distance
from courses.variant_tables.numbers import variant_numbers
from courses.variants.screening import Batch
from drives.calc.modelling.relations import Quantity
from drives.calc.solution import Solution
from drives.render.voice import Voice

_DITTO = re.compile(r"[-–— ]*(?:[\"»«“”„〃]+|//|\|\||то же|исто|isto|ditto|same)[-–— ]*", re.I)
_MOST_EXPLAINED = 20
# A value this many times off its column's median has probably lost its decimal comma.
_STRAY = 7


@dataclass
class ReadVariant:
    number: int | None
    givens: dict[str, float]
    rows: list[ShownRow]


@dataclass
class Upload:
    understanding: Understanding
    variants: list[ReadVariant] = field(default_factory=list)

    @property
    def rows(self) -> list[dict[str, float]]:
        return [each.givens for each in self.variants]

    @property
    def numbers(self) -> list[int] | None:
        """None unless the table numbers its variants."""
        return [each.number for each in self.variants if each.number is not None] or None


def read_variants(sheets: Sequence[Sheet], corrections: Corrections, task: Solution) -> Upload:
    """What the table says, whether or not each variant can be solved."""
    layout = find_layout(sheets, corrections, Matcher(task))
    understanding, groups = understand_columns(layout, task, corrections)
    understanding.notes[:0] = sheet_note(sheets, layout.table)
    upload = Upload(understanding)
    if not groups:
        understanding.rows += map(ShownRow.of, layout.rows)
        return upload
    voice = Voice.of(task.scheme).about(task)
    reader = _RowReader(layout, groups, corrections, understanding, voice)
    parts = [list(reader.read(group)) for group in groups]
    upload.variants = _combined(layout, groups, parts, understanding)
    _note_strays(upload)
    if upload.variants and groups[0].numbers_at is None:
        text = _("No column numbers the variants with whole numbers, so they will be given some.")
        understanding.notes.append(text)
    understanding.note_left_out()
    if not upload.variants and not understanding.all_faults:
        understanding.faults.append(_("There are no rows under the header."))
    if len(upload.variants) > settings.MAX_STUDENTS_PER_CLASS:
        text = _("An assignment can have at most %(limit)d variants.")
        understanding.faults.append(text % {"limit": settings.MAX_STUDENTS_PER_CLASS})
    return upload


class _RowReader:
    def __init__(
        self,
        layout: TableLayout,
        groups: Sequence[ColumnGroup],
        corrections: Corrections,
        understanding: Understanding,
        voice: Voice,
    ) -> None:
        self._layout, self._groups, self._corrections = layout, groups, corrections
        self._understanding, self._voice = understanding, voice
        self._is_unit_open = any(not each.answer for each in understanding.questions)

    def read(self, group: ColumnGroup) -> Iterator[ReadVariant]:
        above: dict[int, str] = {}
        has_ended = False
        for index, row in enumerate(self._layout.rows):
            if not any(row.cell(place) for place in group.places):
                continue
            shown = ShownRow.of(row, self._groups.index(group), group.places)
            self._understanding.rows.append(shown)
            has_ended |= self._begins_another_table(row, group)
            is_variant = not has_ended and self._is_variant(index, group)
            shown.is_used = self._corrections.is_ticked(shown.key, is_variant)
            if not shown.is_used:
                shown.remark = (
                    _("Another table") if has_ended else "" if is_variant else _("No variant")
                )
                continue
            if self._has_split_numbers(row):
                shown.faults.append(too_many_cells(row.number).messages[0])
            givens = {}
            for place, column in group.givens.items():
                cell = row.cell(place)
                above[place] = cell = above.get(place, cell) if _DITTO.fullmatch(cell) else cell
                try:
                    givens[column.given.id] = column.read(cell, self._layout.decimal_sign)
                except spreadsheets.TableError as error:
                    if not (column.is_in_doubt and self._is_unit_open and is_figure(cell)):
                        shown.faults.append(fault_at(self._layout, row.number, place, str(error)))
            numbers = self._numbers(row, group, shown)
            shown.reading = self._spelled(numbers, givens, group)
            yield from (ReadVariant(number, dict(givens), [shown]) for number in numbers)
            if not numbers:
                yield ReadVariant(None, givens, [shown])

    def _has_split_numbers(self, row: SheetRow) -> bool:
        width = max((len(each.cells) for each in self._layout.heading_rows), default=len(row.cells))
        return self._layout.table.sheet.delimiter == "," and len(row.cells) > width

    def _begins_another_table(self, row: SheetRow, group: ColumnGroup) -> bool:
        """Whether it is a row of other headings. Ours may come again, as on each printed page."""
        if is_caption(row) or any(row.cells == each.cells for each in self._layout.heading_rows):
            return False
        cells = [row.cell(place) for place in group.givens]
        has_words = sum(any(map(str.isalpha, cell)) for cell in cells) >= min(2, len(cells))
        return has_words and not any(map(is_figure, row.cells))

    def _is_variant(self, index: int, group: ColumnGroup) -> bool:
        rows = self._layout.rows
        row = rows[index]
        if is_caption(row) or any(row.cells == each.cells for each in self._layout.heading_rows):
            return False
        if vocabulary.TOTAL.match(words_of(row.cell(group.numbers_at) or row.cells[0])):
            return False
        # With three columns, 1, 2, 3 may be the first variant, unless another row is numbered 1.
        is_repeated = any(each.cell(0) == "1" for each in rows[index + 1 : index + 3])
        if row.numbers_the_columns and (is_repeated or len(row.cells) > 3):
            return False
        if any(row.cell(place) for place in group.givens):
            return True
        # A numbered row with no values is a gap, unless only such rows follow it.
        has_number = bool(variant_numbers(row.cell(group.numbers_at)))
        return has_number and any(each.cell(min(group.givens)) for each in rows[index + 1 :])

    def _numbers(self, row: SheetRow, group: ColumnGroup, shown: ShownRow) -> list[int]:
        if group.numbers_at is None:
            return []
        numbers = variant_numbers(row.cell(group.numbers_at))
        if not numbers:
            reason = _("a variant's number must be a whole number.")
            shown.faults.append(fault_at(self._layout, row.number, group.numbers_at, reason))
        return numbers

    def _spelled(self, numbers: list[int], givens: dict[str, float], group: ColumnGroup) -> str:
        def stated(given: Quantity) -> str:
            amount = self._voice.amount(float(f"{givens[given.id]:.6g}"), given.kind, exact=True)
            return f"{self._voice.mention(given.id)} = {amount}".replace(" ", "\xa0")

        read = (column.given for column in group.givens.values() if column.given.id in givens)
        values = "; ".join(map(stated, read))
        return f"({shortened(', '.join(map(str, numbers)))}) {values}" if numbers else values


def fault_at(layout: TableLayout, number: int, place: int, reason: str) -> str:
    heading = layout.heading(place) or str(place + 1)
    if not layout.table.is_turned:
        return spreadsheets.cell_message(number, heading, reason)
    text = _("Column %(column)d, row “%(row)s”: %(reason)s")
    return text % {"column": number, "row": shortened(heading), "reason": reason}


def _combined(
    layout: TableLayout,
    groups: Sequence[ColumnGroup],
    parts: Sequence[list[ReadVariant]],
    understanding: Understanding,
) -> list[ReadVariant]:
    """Groups of columns add further variants, or further givens to the same variants."""
    if groups[0].numbers_at is None:
        return parts[0]
    tens: dict[int, ReadVariant] = {}
    ones: dict[int, ReadVariant] = {}
    is_tens = [_counts_tens(layout, group) for group in groups]
    for group, part, counts_tens in zip(groups, parts, is_tens, strict=True):
        gathered = tens if counts_tens and not all(is_tens) else ones
        for variant in part:
            if variant.number is None or group.numbers_at is None:
                continue
            earlier = gathered.setdefault(variant.number, variant)
            if earlier is not variant and earlier.givens.keys() & variant.givens.keys():
                [row], reason = variant.rows, _("an earlier row has this number.")
                row.faults.append(fault_at(layout, row.number, group.numbers_at, reason))
            elif earlier is not variant:
                earlier.givens |= variant.givens
                earlier.rows += variant.rows
    variants = list(ones.values())
    if tens:
        variants = _by_two_digits(tens, ones, understanding)
    wanted = {column.given.id for group in groups for column in group.givens.values()}
    incomplete = [each.number for each in variants if wanted - each.givens.keys()]
    if incomplete and not understanding.obstacles:
        text = _("These variants lack a value that the others have: %(list)s.")
        understanding.faults.append(text % {"list": listed(incomplete)})
    return variants


def _counts_tens(layout: TableLayout, group: ColumnGroup) -> bool:
    """The words may stand beside the numbers, or over them in a row of their own."""
    place = group.numbers_at
    if place is None:
        return False
    beside = [layout.heading(place - 1), *(row.cell(place - 1) for row in layout.rows[:1])]
    beside = beside if place - 1 in group.places else []
    return bool(vocabulary.TENS.search(words_of(" ".join([layout.heading(place), *beside]))))


def _by_two_digits(
    tens: dict[int, ReadVariant], ones: dict[int, ReadVariant], understanding: Understanding
) -> list[ReadVariant]:
    """Some givens go by the last digit of the student's ID, and the others by the one before."""
    digits = [{number % 10: each for number, each in side.items()} for side in (tens, ones)]
    shares_givens = any(
        a.givens.keys() & b.givens.keys() for a, b in product(tens.values(), ones.values())
    )
    if shares_givens or len(digits[0]) < len(tens) or len(digits[1]) < len(ones):
        understanding.faults.append(matched_twice())
    understanding.notes.append(
        _("The table goes by two digits of the student's ID, so each pair of digits is a variant.")
    )
    return [
        ReadVariant(10 * ten + one, first.givens | second.givens, first.rows + second.rows)
        for (ten, first), (one, second) in product(*(sorted(each.items()) for each in digits))
    ]


def _note_strays(upload: Upload) -> None:
    odd: dict[str, int] = {}
    for name in {name for each in upload.variants for name in each.givens}:
        having = [each for each in upload.variants if name in each.givens]
        values = sorted(each.givens[name] for each in having)
        if len(values) < 4:
            continue
        # A table may span a wide range on purpose, so a value must also be far from its neighbour.
        for end, neighbour in ((values[0], values[1]), (values[-1], values[-2])):
            if min(distance(end, median(values)), 1.5 * distance(end, neighbour)) > _STRAY:
                for row in (
                    row for each in having if each.givens[name] == end for row in each.rows
                ):
                    row.remark, row.tone = _("Unlike the other rows"), "warn"
                    odd[row.key] = row.number
    if odd:
        text = _("Check these rows, which have a value far from the others: %(list)s.")
        upload.understanding.notes.append(text % {"list": listed(sorted(odd.values()))})


def unsolvable(upload: Upload, task: Solution) -> Iterator[tuple[ReadVariant, str]]:
    solvable = Batch.of_rows(task, upload.rows).solvable()
    for count, place in enumerate((~solvable).nonzero()[0]):
        variant = upload.variants[place]
        is_explained = count < _MOST_EXPLAINED
        reason = tasks.why_unsolved(tasks.with_givens(task, variant.givens)) if is_explained else ""
        number = place + 1 if variant.number is None else variant.number
        text = _("Variant %(number)d cannot be solved. %(reason)s")
        yield variant, text % {"number": number, "reason": reason}


def read_solvable(sheets: Sequence[Sheet], corrections: Corrections, task: Solution) -> Upload:
    """As `read_variants`, with a fault for each variant that has no solution."""
    upload = read_variants(sheets, corrections, task)
    if not upload.understanding.obstacles:
        for variant, fault in unsolvable(upload, task):
            variant.rows[0].faults.append(fault)
    return upload
