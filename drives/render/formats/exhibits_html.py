"""A block's tables and pictures as HTML, for the page and for the file that stands alone."""

from collections.abc import Iterable

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from drives.render.diagram import Embedding
from drives.render.exhibits import Cell, Drawing, Exhibit, Summary
from drives.render.formats import mathml


def on_page(exhibits: tuple[Exhibit, ...], prefix: str) -> SafeString:
    """``prefix`` keeps the ids of the pictures apart from those of other blocks."""
    return _together(exhibits, Embedding(prefix))


def in_file(exhibits: tuple[Exhibit, ...]) -> SafeString:
    return _together(exhibits, None)


def _together(exhibits: tuple[Exhibit, ...], embedding: Embedding | None) -> SafeString:
    if not exhibits:
        return SafeString()
    pieces = (
        (_table(each) if isinstance(each, Summary) else _figure(each, embedding),)
        for each in exhibits
    )
    return format_html('<div class="exhibits">{}</div>', format_html_join("", "{}", pieces))


def _figure(drawing: Drawing, embedding: Embedding | None) -> SafeString:
    markup = SafeString(drawing.markup(embedding))
    return format_html("<figure><figcaption>{}</figcaption>{}</figure>", drawing.caption, markup)


def _table(summary: Summary) -> SafeString:
    first, *others = summary.headings
    rows = format_html_join(
        "",
        '<tr><th scope="row">{}</th>{}</tr>',
        ((_cell(row[0]), _cells('<td class="num">{}</td>', row[1:])) for row in summary.rows),
    )
    return format_html(
        '<div class="table-scroll" tabindex="0" role="group" aria-label="{0}">'
        '<table class="table"><caption>{0}</caption>'
        '<thead><tr><th scope="col">{1}</th>{2}</tr></thead><tbody>{3}</tbody></table></div>',
        summary.title,
        _cell(first),
        _cells('<th scope="col" class="num">{}</th>', others),
        rows,
    )


def _cells(template: str, cells: Iterable[Cell]) -> SafeString:
    return format_html_join("", template, ((_cell(cell),) for cell in cells))


def _cell(cell: Cell) -> SafeString:
    spans = ((span if isinstance(span, str) else mathml.math(span),) for span in cell)
    return format_html_join("", "{}", spans)
