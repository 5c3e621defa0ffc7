"""A worksheet's lines as HTML. Not a template: the builder prints some fifty on every keystroke."""

import re
from collections.abc import Iterable

from django.utils.html import conditional_escape, escape, format_html, format_html_join
from django.utils.safestring import SafeString

from drives.calc.quantities.kinds import Kind
from drives.calc.schema.scheme import MOTOR_ID
from drives.calc.solution import Solution
from drives.render.formats import exhibits_html, mathml
from drives.render.formats.text import VERDICTS
from drives.render.voice import Voice
from drives.render.worksheet.blocks import Block
from drives.render.worksheet.lines import Line
from drives.render.worksheet.shaft_table import Column, ShaftRow, ShaftTable

_SYMBOL = re.compile(r"(?<!\w)([^\W\d_]′*)_(\w+(?:-\w+)*)")
_ON_A_SHAFT = (Kind.SPEED, Kind.ANGULAR_SPEED, Kind.TORQUE)
_TONES = {"passed": "good", "failed": "bad", "unchecked": "warn"}


def joined(pieces: Iterable[str]) -> SafeString:
    """One after another. A piece is escaped unless it is marked as safe."""
    return SafeString("".join(map(conditional_escape, pieces)))


def sentence(text: str) -> SafeString:
    """Escape a sentence, and set the symbols in it, such as P_em, with real subscripts."""
    safe = escape(text)
    return SafeString(_SYMBOL.sub(r"<i>\1</i><sub>\2</sub>", safe)) if "_" in safe else safe


def worked_blocks(blocks: tuple[Block, ...], solution: Solution, voice: Voice) -> SafeString:
    return format_html_join(
        "",
        '<section class="block"><h3>{}</h3>{}<ol class="lines">{}</ol>{}</section>',
        (
            (
                block.title,
                remarks(block),
                joined(_worked(line, solution, voice) for line in block.lines),
                exhibits_html.on_page(block.exhibits, block.code),
            )
            for block in blocks
        ),
    )


def statements(block: Block, solution: Solution, *, captioned: bool = False) -> SafeString:
    """Lines of the form "symbol = value", side by side or each with its name in words."""
    item = '<li class="statement"{0} title="{2}">{1}</li>'
    if captioned:
        item = (
            '<li class="statement"{0}><span class="value">{1}</span>'
            '<span class="why">{2}</span></li>'
        )
    lines = (
        (_marks(line, solution), joined(mathml.math_parts(line)), line.reason)
        for line in block.lines
    )
    return format_html_join("", item, lines)


def remarks(block: Block) -> SafeString:
    sentences = ((sentence(each),) for each in block.remarks)
    return format_html_join("", '<p class="remark">{}</p>', sentences)


def table(shafts: ShaftTable) -> SafeString:
    def cells(row: ShaftRow) -> SafeString:
        return format_html_join("", '<td class="num">{}</td>', zip(row.cells))

    rows = format_html_join(
        "",
        '<tr data-on-shaft="{}"><th scope="row">{} <span class="why">{}</span></th>{}</tr>',
        ((row.shaft.number, row.label, row.source, cells(row)) for row in shafts.rows),
    )
    return format_html(
        '<thead><tr><th scope="col">{}</th>{}</tr></thead><tbody>{}</tbody>',
        shafts.shaft_heading,
        joined(map(_heading, shafts.columns)),
        rows,
    )


def _heading(column: Column) -> SafeString:
    if column.sign is None:
        return format_html(
            '<th scope="col" class="num"><span class="why">{}</span></th>', column.title
        )
    return format_html(
        '<th scope="col" class="num" title="{0}"><span class="visually-hidden">{0} </span>'
        "{1}{2}</th>",
        column.title,
        mathml.math(column.sign),
        f", {column.unit}" if column.unit else "",
    )


def _worked(line: Line, solution: Solution, voice: Voice) -> SafeString:
    left, *parts = mathml.math_parts(line)
    if line.verdict:
        word = voice.say(VERDICTS[line.verdict])
        parts.append(format_html('<span class="tag tag-{}">{}</span>', _TONES[line.verdict], word))
    return format_html(
        '<li class="line"{} data-uses="{}"><span class="left">{}</span>'
        '<span class="right">{}</span><span class="why">{}</span></li>',
        _marks(line, solution),
        "\n".join(line.uses),
        left,
        joined(parts),
        sentence(line.reason),
    )


def _marks(line: Line, solution: Solution) -> SafeString:
    """What the page's script needs to light up a line's element and shaft."""
    marks = format_html(' data-id="{}" data-owner="{}"', line.id, line.owner)
    quantity, layout = solution.quantity(line.id), solution.layout
    if quantity is None or quantity.kind not in _ON_A_SHAFT or line.owner not in layout.shaft_of:
        return marks
    is_driving_side = line.owner != MOTOR_ID and quantity.key.endswith("_in")
    owner = layout.elements[line.owner].after if is_driving_side else line.owner
    return format_html('{} data-on-shaft="{}"', marks, layout.shaft_of[owner].number)
