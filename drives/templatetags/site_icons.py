"""Line icons, inlined so that they take the text's colour and cost no request."""

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

register = template.Library()

_EYE = "M2 12s4-7 10-7 10 7 10 7-4 7-10 7S2 12 2 12zM9 12a3 3 0 1 0 6 0 3 3 0 0 0-6 0"
_PATHS = {
    "arrow": "M4 12h16M14 6l6 6-6 6",
    "check": "M4 13l5 5L20 6",
    "copy": "M9 9h11v11H9zM5 15H4V4h11v1",
    "down": "M12 5v14M6 13l6 6 6-6",
    "download": "M12 4v11M7 11l5 5 5-5M4 20h16",
    "enlarge": "M14 4h6v6M20 4l-6 6M10 20H4v-6M4 20l6-6",
    "eye": _EYE,
    "eye-off": _EYE + "M4 3l16 18",
    "globe": "M3 12a9 9 0 1 0 18 0 9 9 0 0 0-18 0h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18",
    "menu": "M4 6h16M4 12h16M4 18h16",
    "motor": "M3 7h14v10H3zM17 12h5M6 10.5h8M6 13.5h8M6 17v3M14 17v3",
    "plus": "M12 5v14M5 12h14",
    "print": "M7 8V3h10v5M7 17H3V8h18v9h-4M7 13h10v8H7z",
    "redo": "M15 4l5 5-5 5M20 9H10a5.5 5.5 0 0 0 0 11h4",
    "share": "M10 14l4-4M11 6l1-1a5 5 0 0 1 7 7l-1 1M13 18l-1 1a5 5 0 0 1-7-7l1-1",
    "trash": "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
    "undo": "M9 4L4 9l5 5M4 9h10a5.5 5.5 0 0 1 0 11h-4",
    "up": "M12 19V5M6 11l6-6 6 6",
    "upload": "M12 16V5M7 9l5-5 5 5M4 20h16",
    "user": "M8 8a4 4 0 1 0 8 0 4 4 0 0 0-8 0M4 21c0-8 16-8 16 0",
}
_ICONS = {
    name: format_html(
        '<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="{}"/></svg>', path
    )
    for name, path in _PATHS.items()
}


@register.simple_tag
def icon(name: str) -> SafeString:
    return _ICONS[name]
