"""A section's closing tables and drawings, each with the sentence that refers to it."""

from __future__ import annotations

from collections.abc import Iterable

from drives.calc.quantities.text import msg
from drives.render.documents.printout import figure_of
from drives.render.documents.report.author import Author
from drives.render.exhibits import Exhibit, Summary


def write_exhibits(author: Author, exhibits: Iterable[Exhibit]) -> None:
    manuscript = author.manuscript
    for exhibit in exhibits:
        if isinstance(exhibit, Summary):
            sentence = msg("The results are gathered in Table {table}.")
            manuscript.paragraph(author.write(sentence, table=manuscript.next_table))
            manuscript.table(exhibit.title, exhibit.headings, exhibit.rows)
        else:
            sentence = msg("The calculation is illustrated in Figure {figure}.")
            manuscript.paragraph(author.write(sentence, figure=manuscript.next_figure))
            manuscript.picture(figure_of(exhibit))
