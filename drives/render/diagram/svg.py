"""The frame that every picture shares: standing alone in a file, or inline in a page."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from drives.render.diagram.geometry import Box
from drives.render.diagram.lettering import SIZE, as_text

# Typst bundles the first, so a document needs no font from the system.
_FONTS = "'Libertinus Serif', 'STIX Two Text', 'Times New Roman', 'Liberation Serif', serif"
_PAGE_SCALE = 1.2
_SCROLLING_SCALE = 0.75


@dataclass(frozen=True, slots=True)
class Embedding:
    """How a picture sits in a page, where static/diagram/diagram.css styles it."""

    prefix: str = "diagram"  # of its ids, to keep several pictures on one page apart
    highlight: frozenset[str] = frozenset()
    highlight_shafts: frozenset[int] = frozenset()
    element_link: Callable[[str], str | None] | None = None
    shaft_link: Callable[[int], str | None] | None = None


def item(owner: str | int, title: str, markup: str, embedding: Embedding | None) -> str:
    """All that shows one element, or the shaft of that number."""
    if isinstance(owner, str):
        data = f'data-element="{as_text(owner)}"'
        lit = embedding is not None and owner in embedding.highlight
        link = embedding.element_link(owner) if embedding and embedding.element_link else None
    else:
        data = f'data-shaft="{owner}"'
        lit = embedding is not None and owner in embedding.highlight_shafts
        link = embedding.shaft_link(owner) if embedding and embedding.shaft_link else None
    if embedding is None:
        return f"<g {data}>{markup}</g>"
    title = as_text(title)
    common = f'class="dg-item{" is-lit" if lit else ""}" {data}'
    if link is None:
        return f"<g {common}><title>{title}</title>{markup}</g>"
    common += f' href="{as_text(link)}" aria-label="{title}"'
    return f"<a {common}><title>{title}</title>{markup}</a>"


def target(*boxes: Box) -> str:
    """Return an invisible click target, which is tinted while its item is highlighted."""
    path = "".join(f"M{left} {top}H{right}V{bottom}H{left}Z" for left, top, right, bottom in boxes)
    return f'<path class="dg-hit" d="{path}" opacity="0"/>' if boxes else ""


def text(markup: str, x: float, y: float, anchor: str = "middle", size: float = SIZE) -> str:
    """Lettering with its baseline at y."""
    sized = "" if size == SIZE else f' font-size="{size:g}"'
    anchored = "" if anchor == "middle" else f' text-anchor="{anchor}"'
    return (
        f'<text x="{x:g}" y="{y:g}" stroke="none" fill-opacity="1"{sized}{anchored}>{markup}</text>'
    )


def picture(
    kind: str,
    bounds: Box,
    title: str,
    description: Iterable[str],
    contents: str,
    embedding: Embedding | None,
) -> str:
    left, top = bounds[:2]
    width, height = bounds[2] - left, bounds[3] - top
    title, described = as_text(title), as_text(" ".join(description))
    view = f'viewBox="{left} {top} {width} {height}"'
    drawing = (
        '<g stroke="currentColor" stroke-width="1.5" stroke-linecap="round" stroke-linejoin="round"'
        f' fill="currentColor" fill-opacity=".07" font-size="{SIZE}" text-anchor="middle">'
        f"{contents}</g>"
    )
    if embedding is None:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {view} width="{width}" height="{height}"'
            f' role="img" color="#000" font-family="{_FONTS}">'
            f"<title>{title}</title><desc>{described}</desc>"
            f'<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="#fff"/>'
            f"{drawing}</svg>"
        )
    # Screen readers hide the children of role="img", so a picture with links is a group.
    role = "group" if embedding.element_link or embedding.shaft_link else "img"
    name = as_text(f"{embedding.prefix}-{kind}")
    # A picture shrinks to fit the page as far as it can still be read, and then it scrolls.
    breadth = "narrow" if width <= 640 else "broad" if width <= 900 else "wide"
    scale = _SCROLLING_SCALE if breadth == "wide" else _PAGE_SCALE
    return (
        f'<svg class="dg dg-{kind} dg-{breadth}" {view} width="{round(width * scale)}"'
        f' height="{round(height * scale)}" role="{role}" aria-label="{title}"'
        f' aria-describedby="{name}"><desc id="{name}">{described}</desc>{drawing}</svg>'
    )
