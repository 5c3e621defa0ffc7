"""The workbench's list of parts: one line each, with its name and what is given."""

from dataclasses import dataclass

from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from drives.calc.modelling.layout import Layout
from drives.calc.modelling.model import keys_of
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID, Element, Group, Part
from drives.calc.solution import Solution
from drives.pages.workbench import bearings
from drives.pages.workbench.actions import ADDING
from drives.pages.workbench.edited_parts import CONVENTIONS, WANTED, address_of
from drives.pages.workbench.editor import Editor
from drives.render.formats.solution_html import joined
from drives.templatetags.site_icons import icon

_MOST_GIVENS = 3


@dataclass(frozen=True, slots=True)
class PartSummary:
    address: str
    name: str
    line: SafeString
    is_open: bool
    owner: str = ""
    tag: str = ""  # the id of an element or a group
    can_drive: bool = False
    line_id: str = ""  # of a line that changes while another part is typed in

    def head(self) -> SafeString:
        """The button that opens the row, or closes it. Not a template: there may be 200."""
        return format_html(
            '<button class="part-head" name="action" value="open:{}" aria-expanded="{}"'
            ' data-owner="{}"><span class="part-line"{}>{}</span></button>',
            "" if self.is_open else self.address,
            str(self.is_open).lower(),
            self.owner,
            flatatt({"id": "open-line" if self.is_open else self.line_id or None}),
            self.line,
        )


class PartList:
    def __init__(self, editor: Editor, layout: Layout, solution: Solution | None, opened: str):
        self.editor = editor
        self.layout = layout
        self.solution = solution
        self.opened = opened
        self.voice = editor.voice
        pairs = enumerate(bearings.pairs(editor.document))
        self._bearings = {entry["id"]: f"bearings-{number}" for number, entry in pairs}
        self._driver_before: dict[str, str] = {}
        previous = MOTOR_ID
        for element in layout.elements.values():
            self._driver_before[element.id] = previous
            previous = previous if element.is_output else element.id

    def of_drive(self) -> list[PartSummary]:
        parts = (self.editor.scheme.motor, *self.layout.elements.values(), *self.layout.groups)
        return [self.row(part) for part in parts]

    def of_task(self) -> list[PartSummary]:
        return [
            self._plain(WANTED, _("What to find")),
            self.row(self.editor.scheme.drive),
            self._plain(CONVENTIONS, _("Conventions of your course")),
        ]

    def opened_row(self) -> PartSummary | None:
        if self.opened in (WANTED, CONVENTIONS):
            return next(row for row in self.of_task() if row.is_open)
        parts = self.editor.scheme.parts()
        return next((self.row(part) for part in parts if address_of(part.id) == self.opened), None)

    def row(self, part: Part) -> PartSummary:
        address, name = address_of(part.id), self.name(part)
        tag = "" if part.id in (MOTOR_ID, DRIVE_ID) else self.voice.label(part.id)
        pieces = [_span("part-name", name)]
        if part.id != DRIVE_ID:
            pieces.insert(0, _span("part-tag", tag or icon("motor")))
        if place := self._place(part):
            pieces.append(_span("part-from", place))
        # The open row stays one line high, so that its form does not jump as one types.
        pieces.append(
            "" if self.opened == address else self._warning(address) or self._givens(part)
        )
        can_drive = part.id == MOTOR_ID or (isinstance(part, Element) and not part.is_output)
        is_open = self.opened in (address, ADDING + part.id if can_drive else address)
        full_name = f"{name} {tag}".strip()
        line, line_id = joined(pieces), self._bearings.get(part.id, "")
        return PartSummary(address, full_name, line, is_open, part.id, tag, can_drive, line_id)

    def lines_of_bearings(self) -> dict[str, SafeString]:
        """The closed rows of bearings, by their ids on the page."""
        rows = (self.row(self.layout.elements[name]) for name in self._bearings)
        return {row.line_id: row.line for row in rows if not row.is_open}

    def name(self, part: Part) -> str:
        if isinstance(part, Element):
            return self.voice.say((part.machine_traits if part.is_machine else part.traits).name)
        if isinstance(part, Group):
            return _("Gearbox")
        return _("Motor") if part.id == MOTOR_ID else _("The whole drive")

    def _plain(self, address: str, name: str) -> PartSummary:
        line = joined((_span("part-name", name), self._warning(address)))
        return PartSummary(address, name, line, self.opened == address)

    def _place(self, part: Part) -> str:
        """Said only where the order of the list does not say it."""
        if isinstance(part, Group):
            return ", ".join(map(self.voice.label, part.elements))
        if not isinstance(part, Element) or part.after == self._driver_before[part.id]:
            return ""
        if part.after == MOTOR_ID:
            return _("from the motor")
        return _("from %(driver)s") % {"driver": self.voice.label(part.after)}

    def _warning(self, address: str) -> str:
        if address == self.opened or not self.editor.has_unused_text(address):
            return ""
        return _span("tag tag-bad ms-auto", _("Check a value"))

    def _givens(self, part: Part) -> str:
        shown = []
        for key in [name for name in keys_of(part) if name in part.givens][:_MOST_GIVENS]:
            value = part.givens[key]
            quantity = self.solution and self.solution.quantity(f"{part.id}.{key}")
            if quantity:
                letter = self.voice.sign(quantity.symbol).letter
                amount = self.voice.amount(float(f"{value:.6g}"), quantity.kind, exact=True)
                shown.append((letter, amount))
        return _span("part-givens", format_html_join(" ", "<span><i>{}</i> = {}</span>", shown))


def _span(classes: str, content: str) -> str:
    return format_html('<span class="{}">{}</span>', classes, content)
