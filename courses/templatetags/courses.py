"""Times in a class's zone, marks, QR codes and tabs."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from urllib.parse import urlsplit

import segno
from django import template
from django.db.models import Model
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

from courses.clock import spell_time
from courses.gradebook import Cell
from courses.grading import Display, figure
from courses.models import Assignment, Course

register = template.Library()


@register.filter
def moment(when: datetime, course: Course) -> SafeString:
    local = when.astimezone(course.zone)
    return format_html(
        '<time datetime="{}">{}</time>',
        local.isoformat(timespec="minutes"),
        spell_time(when, course),
    )


register.filter(figure)


@register.filter
def mark_on(score: Decimal | None, assignment: Assignment) -> str:
    """A mark as its class shows it: in per cent, in points or as a grade."""
    return Display.of(assignment.course).spelled(score, assignment.points)


@register.filter
def grade_on(score: Decimal | None, display: Display) -> str:
    return display.scale.grade(score)


@register.filter
def percent(number: Decimal | None) -> str:
    return "—" if number is None else f"{figure(number)}\N{NO-BREAK SPACE}%"


@register.filter
def is_local(address: str) -> bool:
    return urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1")


@register.simple_tag
def qr_code(address: str) -> SafeString:
    # Choosing the best of the eight masks takes most of the time, on a sheet of hundreds of codes.
    code = segno.make_qr(address, mask=2)
    drawing = code.svg_inline(omitsize=True, light="#fff", svgclass="qr", lineclass=None)
    return mark_safe(drawing.replace("<svg", '<svg aria-hidden="true"', 1))


@register.simple_tag(takes_context=True)
def tab(context: template.RequestContext, route: str, subject: Model, label: str) -> SafeString:
    address = reverse(route, args=[subject.pk])
    current = mark_safe(' aria-current="page"') if address == context.request.path else ""
    return format_html('<a href="{}"{}>{}</a>', address, current, label)


@register.simple_tag
def mark_cells(cells: Sequence[Cell], display: Display) -> SafeString:
    """A gradebook row's marks. Thousands of cells are too many for the template language."""
    before, after = reverse("courses:work", args=[0]).rsplit("0", 1)

    def marked(cell: Cell) -> SafeString:
        value = display.value(cell.score, cell.worth)
        return format_html(
            '<a class="{}" href="{}">{}</a>',
            "text-soft" * cell.missing,
            f"{before}{cell.work_id}{after}",
            ((value if isinstance(value, str) else figure(value)) or "—") + "*" * cell.overridden,
        )

    contents = ((marked(cell) if cell.work_id else "",) for cell in cells)
    return format_html_join("", '<td class="num">{}</td>', contents)
