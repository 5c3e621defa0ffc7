"""The kinematic diagram of a drive, as SVG."""

from __future__ import annotations

from collections.abc import Mapping

from drives.calc.modelling.layout import Layout
from drives.calc.modelling.turning import directed
from drives.calc.quantities.text import msg
from drives.render.diagram import svg
from drives.render.diagram.description import describe_drive, title_of
from drives.render.diagram.drive import Drive
from drives.render.diagram.figure import figure_of
from drives.render.diagram.relabelling import relabelled
from drives.render.diagram.svg import Embedding
from drives.render.voice import Voice

__all__ = ["Embedding", "describe_drive", "kinematic_diagram"]


def kinematic_diagram(
    layout: Layout,
    voice: Voice,
    values: Mapping[str, float] | None = None,
    embedding: Embedding | None = None,
) -> str:
    """Draw a drive: for a file of its own, or with an ``embedding`` for a page.

    Without the solution's ``values`` this is the figure of the task, which gives nothing away:
    the wheels' sizes follow from the givens alone, and no shaft shows which way it turns.
    """
    layout = directed(layout, values or {})
    drawn = relabelled(layout, voice, values)
    figure = figure_of(Drive(drawn.layout, drawn.values))
    layers = [each._replace(owner=drawn.ids.get(each.owner, each.owner)) for each in figure.layers]
    if embedding is None:
        items = [svg.item(owner, "", markup, None) for owner, markup, _ in layers]
    else:
        items = [
            svg.item(owner, title_of(owner, layout, voice), targets + markup, embedding)
            for owner, markup, targets in layers
        ]
    return svg.picture(
        "kinematic",
        figure.bounds,
        voice.say(msg("Kinematic diagram of the drive")),
        describe_drive(layout, voice, values),
        "".join(items),
        embedding,
    )
