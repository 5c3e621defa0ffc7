"""Draw a wheel that meshes with more wheels than fit in one plane."""

from __future__ import annotations

from drives.calc.modelling.layout import Layout
from drives.calc.schema.element_types import Family
from drives.render.diagram import glyphs, pair_symbols
from drives.render.diagram.canvas import Canvas, Fit
from drives.render.diagram.geometry import GAP, strip
from drives.render.diagram.piece import Run, placed

_MOST_WIDENING = 190


def widen(layout: Layout, canvas: Canvas, index: int, run: Run, fit: Fit) -> bool:
    """Widen the wheel ``canvas.parts[index]`` to its next mesh, and return whether that fitted."""
    old, new = canvas.parts[index], fit.piece.parts[0]
    if old.glyph.name not in ("disc", "worm") or new.glyph.name != old.glyph.name:
        return False
    half, radius = old.glyph.box[2:]
    right, down = run.heading
    extra = (run.x - old.x) * right + (run.y - old.y) * down + fit.distance
    in_line = (old.y if right else old.x) == run.level
    if not (in_line and radius == new.glyph.box[3] and half + GAP < extra <= _MOST_WIDENING):
        return False
    between = strip(old.x, old.y, run.heading, half + GAP + 1, extra, radius - GAP + 1)
    if not canvas.is_free(between, but=run):
        return False
    pair = layout.elements[str(old.owner)]
    is_worm = pair.family is Family.WORM
    glyph = glyphs.worm(extra) if is_worm else pair_symbols.wheel(pair.type, radius, extra)
    wide = placed(glyph, old.x, old.y, run.heading, old.across, old.owner, old.shaft, old.wheel)
    canvas.parts[index] = wide
    canvas.boxes.append(wide.box)
    del fit.piece.parts[0], fit.piece.labels[0]
    return True


def repeat(fit: Fit) -> None:
    """Show the wheel again at its next mesh, in broken lines and under the same name."""
    parts = fit.piece.parts
    parts[0] = parts[0]._replace(glyph=glyphs.phantom(parts[0].glyph), wheel=None)
