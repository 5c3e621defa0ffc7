"""A worksheet's lines as HTML. Not a template: the builder prints some fifty on every keystroke."""

import re
from html import escape

from django.utils.safestring import SafeString

from drives.calc.quantities.kinds import Kind
from drives.calc.schema.scheme import MOTOR_ID
from drives.calc.solution import Solution
from drives.render.formats import mathml
from drives.render.formats.text import VERDICTS
from drives.render.voice import Voice
from drives.render.worksheet.blocks import Block
from drives.render.worksheet.lines import Line
from drives.render.worksheet.shaft_table import Column, ShaftTable

_SYMBOL = re.compile(r"(?<!\w)([^\W\d_]′*)_(\w+(?:-\w+)*)")
_ON_A_SHAFT = (Kind.SPEED, Kind.ANGULAR_SPEED, Kind.TORQUE)
_TONES = {"passed": "good", "failed": "bad", "unchecked": "warn"}


def sentence(text: str) -> SafeString:
    """Escape a sentence, and set the symbols in it, such as P_em, with real subscripts."""
    safe = escape(text)
    return SafeString(_SYMBOL.sub(r"<i>\1</i><sub>\2</sub>", safe) if "_" in safe else safe)


def worked_blocks(blocks: tuple[Block, ...], solution: Solution, voice: Voice) -> SafeString:
    pieces = []
    for block in blocks:
        pieces.append(f'<section class="block"><h3>{escape(block.title)}</h3>{remarks(block)}')
        pieces.append('<ol class="lines">')
        pieces.extend(_worked(line, solution, voice) for line in block.lines)
        pieces.append("</ol></section>")
    return SafeString("".join(pieces))


def statements(block: Block, solution: Solution, *, captioned: bool = False) -> SafeString:
    """Lines of the form "symbol = value", side by side or each with its name in words."""
    items = []
    for line in block.lines:
        formula, name = "".join(mathml.math_parts(line)), escape(line.reason)
        if captioned:
            body = f'><span class="value">{formula}</span><span class="why">{name}</span>'
        else:
            body = f' title="{name}">{formula}'
        items.append(f'<li class="statement"{_marks(line, solution)}{body}</li>')
    return SafeString("".join(items))


def remarks(block: Block) -> SafeString:
    return SafeString("".join(f'<p class="remark">{sentence(each)}</p>' for each in block.remarks))


def table(shafts: ShaftTable) -> SafeString:
    headings = "".join(map(_heading, shafts.columns))
    rows = "".join(
        f'<tr data-on-shaft="{row.shaft.number}"><th scope="row">{row.shaft.numeral}'
        f' <span class="why">{escape(row.source)}</span></th>'
        + "".join(f'<td class="num">{escape(cell)}</td>' for cell in row.cells)
        + "</tr>"
        for row in shafts.rows
    )
    return SafeString(
        f'<thead><tr><th scope="col">{escape(shafts.shaft_heading)}</th>{headings}</tr></thead>'
        f"<tbody>{rows}</tbody>"
    )


def _heading(column: Column) -> str:
    title = escape(column.title)
    if column.sign is None:
        return f'<th scope="col" class="num"><span class="why">{title}</span></th>'
    unit = f", {escape(column.unit)}" if column.unit else ""
    return (
        f'<th scope="col" class="num" title="{title}"><span class="visually-hidden">{title} </span>'
        f"{mathml.math(column.sign)}{unit}</th>"
    )


def _worked(line: Line, solution: Solution, voice: Voice) -> str:
    left, *parts = mathml.math_parts(line)
    verdict = ""
    if line.verdict:
        word = escape(voice.say(VERDICTS[line.verdict]))
        verdict = f'<span class="tag tag-{_TONES[line.verdict]}">{word}</span>'
    uses = escape("\n".join(line.uses))
    return (
        f'<li class="line"{_marks(line, solution)} data-uses="{uses}">'
        f'<span class="left">{left}</span><span class="right">{"".join(parts)}{verdict}</span>'
        f'<span class="why">{sentence(line.reason)}</span></li>'
    )


def _marks(line: Line, solution: Solution) -> str:
    """What the page's script needs to light up a line's element and shaft."""
    marks = f' data-id="{escape(line.id)}" data-owner="{escape(line.owner)}"'
    quantity, layout = solution.quantity(line.id), solution.layout
    if quantity is None or quantity.kind not in _ON_A_SHAFT or line.owner not in layout.shaft_of:
        return marks
    is_driving_side = line.owner != MOTOR_ID and quantity.key.endswith("_in")
    owner = layout.elements[line.owner].after if is_driving_side else line.owner
    return f'{marks} data-on-shaft="{layout.shaft_of[owner].number}"'
