"""Template tags that show a solution: its lines, its drawing and its charts."""

from typing import Any
from urllib.parse import quote

from django import template
from django.utils.safestring import SafeString

from drives.calc.modelling.layout import lay_out
from drives.calc.quantities.text import Text
from drives.calc.schema.notation_keys import WORKING
from drives.calc.solution import Refusal, Solution
from drives.render import charts
from drives.render.diagram import Embedding, kinematic_diagram
from drives.render.formats import mathml
from drives.render.formats import solution_html as markup
from drives.render.voice import Voice
from drives.render.worksheet.blocks import Block, given_block, worksheet
from drives.render.worksheet.lines import Scribe

register = template.Library()

_MOST_SUGGESTIONS = 12
_Offers = dict[str, list[SafeString]]  # one-click remedies as HTML, by their topic


@register.filter
def say(text: Text) -> str:
    return Voice.of().say(text)


@register.inclusion_tag("solution/assets.html")
def solution_assets() -> dict[str, Any]:
    return {}


@register.inclusion_tag("solution/worked.html")
def worked_solution(
    solution: Solution | Refusal,
    editable: bool = False,
    offers: _Offers | None = None,
    switch: str = "",
) -> dict[str, Any]:
    """With ``editable``, advice links to the workbench's box that it is about.

    ``switch`` begins the addresses of the same page in each working, and ends with ? or &.
    """
    if isinstance(solution, Refusal):
        return {"errors": _refusals(solution)}
    voice = Voice.of(solution.scheme)
    sheet = worksheet(solution, voice)
    notices: dict[str, list[str]] = {"error": [], "warning": [], "note": []}
    for each in sheet.notices:
        notices[each.level].append(markup.sentence(each.text))
    return {
        "sheet": sheet,
        "editable": editable,
        "switch": switch,
        "workings": _workings(solution, voice) if editable or switch else (),
        "offers": offers,
        "errors": notices["error"],
        "warnings": notices["warning"],
        "notes": notices["note"],
        "advice": markup.remarks(sheet.missing),
        "suggestions": _suggestions(solution, voice, editable),
        "given": markup.statements(sheet.given, solution),
        "conventions": markup.remarks(sheet.given),
        "wanted": markup.statements(sheet.wanted, solution),
        "blocks": markup.worked_blocks(sheet.before_table, solution, voice),
        "further_blocks": markup.worked_blocks(sheet.after_table, solution, voice),
        "table": sheet.table and markup.table(sheet.table),
        "answer": markup.statements(sheet.answer, solution, captioned=True),
    }


@register.inclusion_tag("solution/hidden.html")
def hidden_solution(
    solution: Solution | Refusal,
    reference: object,
    editable: bool = False,
    offers: _Offers | None = None,
) -> dict[str, Any]:
    """The task alone, and whether it is complete. The solver's messages would tell results."""
    if isinstance(solution, Refusal):
        return {"errors": _refusals(solution)}
    voice = Voice.of(solution.scheme)
    scribe = Scribe(solution, voice)
    given = given_block(scribe)
    wanted = Block("wanted", "", tuple(map(scribe.asked, solution.wanted)))
    disputed = (
        name for each in solution.messages if each.level == "error" for name in each.quantities
    )
    suspects = tuple(
        scribe.stated(name) for name in dict.fromkeys(disputed) if name in solution.givens
    )
    return {
        "status": solution.status,
        "reference": reference,
        "offers": offers,
        "suggestions": _suggestions(solution, voice, editable),
        "suspects": markup.statements(Block("suspects", "", suspects), solution),
        "given": markup.statements(given, solution, captioned=True),
        "conventions": markup.remarks(given),
        "wanted": markup.statements(wanted, solution),
    }


@register.inclusion_tag("solution/drawing.html")
def drive_diagram(solution: Solution | Refusal, hidden: bool = False) -> dict[str, Any]:
    """With ``hidden`` it is the task's figure, drawn from the givens alone."""
    return {"svg": _diagram(solution, "drive", hidden)}


@register.simple_tag
def drive_thumbnail(solution: Solution | Refusal, prefix: str) -> SafeString:
    return _diagram(solution, prefix, hidden=False)


@register.inclusion_tag("solution/charts.html")
def power_flow(solution: Solution | Refusal) -> dict[str, Any]:
    if isinstance(solution, Refusal) or solution.status == "contradictory":
        return {}
    drive = lay_out(solution.scheme), Voice.of(solution.scheme), solution.values
    return {
        "flow": SafeString(charts.power_flow(*drive, Embedding(prefix="flow")) or ""),
        "shafts": SafeString(charts.shaft_chart(*drive, Embedding(prefix="shafts")) or ""),
    }


def _diagram(solution: Solution | Refusal, prefix: str, hidden: bool) -> SafeString:
    if isinstance(solution, Refusal):
        return SafeString()
    values = None if hidden else solution.values
    scheme = solution.scheme
    return SafeString(
        kinematic_diagram(lay_out(scheme), Voice.of(scheme), values, Embedding(prefix=prefix))
    )


def _workings(solution: Solution, voice: Voice) -> list[tuple[str, str, bool]]:
    present, options = solution.scheme.conventions[WORKING.name], WORKING.options or {}
    return [(code, voice.say(label), code == present) for code, label in options.items()]


def _refusals(refusal: Refusal) -> list[str]:
    return [say(message.text) for message in refusal.messages]


def _suggestions(solution: Solution, voice: Voice, editable: bool) -> list[dict[str, str]]:
    scribe, found = Scribe(solution, voice), []
    for name in solution.missing[:_MOST_SUGGESTIONS]:
        owner, _dot, key = name.rpartition(".")
        found.append(
            {
                "symbol": mathml.math(scribe.asked(name).left),
                "caption": scribe.caption(name),
                "link": f"?open={quote(f'part:{owner}')}&unfold={key}#id_{key}" if editable else "",
            }
        )
    return found
