"""A section's closing tables and drawings, each with the sentence that refers to it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from drives.calc.quantities.text import msg
from drives.render.documents.printout import figure_of
from drives.render.documents.report.author import Author
from drives.render.exhibits import Drawing, Exhibit, Summary


def write_exhibits(author: Author, exhibits: Iterable[Exhibit]) -> None:
    manuscript = author.manuscript
    for exhibit in exhibits:
        if isinstance(exhibit, Summary):
            sentence = msg("The results are gathered in Table {table}.")
            manuscript.paragraph(author.write(sentence, table=manuscript.next_table))
            manuscript.table(exhibit.title, exhibit.headings, exhibit.rows)
        elif exhibit.kind == "load":
            _write_load_graph(author, exhibit)
        else:
            sentence = msg("The calculation is illustrated in Figure {figure}.")
            manuscript.paragraph(author.write(sentence, figure=manuscript.next_figure))
            manuscript.picture(figure_of(exhibit))


def _write_load_graph(author: Author, graph: Drawing) -> None:
    manuscript = author.manuscript
    sentence = msg(
        "Figure {figure} shows the load cycle, with the equivalent load as a dashed line."
    )
    manuscript.paragraph(author.write(sentence, figure=manuscript.next_figure))
    if len(author.solution.layout.outputs) == 1:
        graph = replace(graph, caption=manuscript.voice.say(msg("Graph of the load")))
    manuscript.picture(figure_of(graph))
