"""The worked solution as plain text."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.quantities.text import msg
from drives.render.exhibits import Summary
from drives.render.typeset import (
    TIMES,
    Digits,
    Fenced,
    Fraction,
    Node,
    Operator,
    Radical,
    Raised,
    Row,
    Sign,
    Upright,
)
from drives.render.voice import Voice, plain_sign, superscript, with_unit
from drives.render.worksheet.blocks import Block, Worksheet
from drives.render.worksheet.lines import Line
from drives.render.worksheet.shaft_table import ShaftTable

VERDICTS = {"passed": msg("passed"), "failed": msg("failed"), "unchecked": msg("not checked")}
_LEVELS = {"error": msg("Error"), "warning": msg("Warning"), "note": msg("Note")}


def plain(node: Node) -> str:
    match node:
        case Sign():
            return plain_sign(node)
        case Digits(text) | Upright(text):
            return text
        case Operator(text):
            return f" {text} "
        case Row(items):
            return "".join(map(plain, items))
        case Fraction(over, under):
            top = f"({plain(over)})" if _is_sum(over) else plain(over)
            return f"{top} / ({plain(under)})" if _is_compound(under) else f"{top} / {plain(under)}"
        case Raised(base, Digits(power)) if power.lstrip("−").isdigit():
            return plain(base) + superscript(int(power.replace("−", "-")))
        case Raised(base, exponent):
            return f"{plain(base)}^({plain(exponent)})"
        case Radical(base, 2):
            return f"√({plain(base)})"
        case Radical(base, degree):
            return f"({plain(base)})^(1/{degree})"
        case Fenced(body, left, right):
            return f"{left}{plain(body)}{right}"


def _is_sum(node: Node) -> bool:
    return isinstance(node, Row) and any(
        isinstance(item, Operator) and item.text != TIMES for item in node.items
    )


def _is_compound(node: Node) -> bool:
    return isinstance(node, Fraction) or (
        isinstance(node, Row) and any(isinstance(item, Operator) for item in node.items)
    )


def plain_line(line: Line) -> str:
    """n_K2 = n_em / u_K = 750 / 2.8 = 267.86 rpm"""
    sign = ": " if line.sign == ":" else f" {line.sign} "
    return with_unit(plain(line.left) + sign + " = ".join(map(plain, line.parts)), line.unit)


def plain_worksheet(sheet: Worksheet, voice: Voice) -> str:
    paragraphs = [[sheet.title, "=" * len(sheet.title)]] if sheet.title else []
    paragraphs += [_listed(sheet.given), _listed(sheet.wanted)]
    paragraphs += [list(_worked(block, voice)) for block in sheet.before_table]
    if sheet.table:
        paragraphs.append(list(_table(sheet.table)))
    paragraphs += [list(_worked(block, voice)) for block in sheet.after_table]
    paragraphs += [_listed(sheet.answer), _listed(sheet.missing)]
    paragraphs.append([f"{voice.say(_LEVELS[each.level])}: {each.text}" for each in sheet.notices])
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)


def _listed(block: Block) -> list[str]:
    if not block.lines:
        return []
    formulas = [plain_line(line) for line in block.lines]
    width = max(map(len, formulas))
    rows = [
        f"  {text:{width}}   {line.reason}"
        for text, line in zip(formulas, block.lines, strict=True)
    ]
    return [block.title, *(f"  {remark}" for remark in block.remarks), *rows]


def _worked(block: Block, voice: Voice) -> Iterator[str]:
    yield block.title
    yield from (f"  {remark}" for remark in block.remarks)
    for line in block.lines:
        verdict = f"  [{voice.say(VERDICTS[line.verdict])}]" if line.verdict else ""
        yield f"  {plain_line(line)}{verdict}"
        if line.reason:
            yield f"      {line.reason}"
    for exhibit in block.exhibits:
        if isinstance(exhibit, Summary):
            yield from _summary(exhibit)


def _summary(summary: Summary) -> Iterator[str]:
    rows = [
        ["".join(span if isinstance(span, str) else plain(span) for span in cell) for cell in row]
        for row in (summary.headings, *summary.rows)
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield f"  {summary.title}"
    for row in rows:
        yield "    " + "  ".join(map(str.ljust, row, widths)).rstrip()


def _table(table: ShaftTable) -> Iterator[str]:
    headings = [
        ", ".join(filter(None, (plain(each.sign) if each.sign else each.title, each.unit)))
        for each in table.columns
    ]
    rows = [[table.shaft_heading, "", *headings]]
    rows += [[row.label, row.source, *row.cells] for row in table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield table.title
    for row in rows:
        cells = (
            cell.ljust(width) if place < 2 else cell.rjust(width)
            for place, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        yield "  " + "  ".join(cells)
    if table.note:
        yield f"  {table.note}"
