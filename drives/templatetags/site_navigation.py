"""The links in every page's header."""

from django import template
from django.template import Context
from django.urls import NoReverseMatch, reverse
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import pgettext_lazy

register = template.Library()

_SECTIONS = (
    ("builder:schemes", pgettext_lazy("navigation", "My schemes")),
    ("builder:examples", pgettext_lazy("navigation", "Examples")),
    ("guided:start", pgettext_lazy("navigation", "Design")),
    ("calculators:index", pgettext_lazy("navigation", "Reducers")),
    ("homework:start", pgettext_lazy("navigation", "Check homework")),
    ("practice:start", pgettext_lazy("navigation", "Practice")),
    ("catalogs:index", pgettext_lazy("navigation", "Catalogs")),
    ("courses:index", pgettext_lazy("navigation", "Classes")),
)


@register.simple_tag(takes_context=True)
def section_links(context: Context) -> SafeString:
    """One link a section, with the one that holds this page marked as current."""
    path = getattr(context.get("request"), "path", "")
    links = []
    for route, label in _SECTIONS:
        try:
            url = reverse(route)
        except NoReverseMatch:
            continue
        links.append((url, "true" if path.startswith(url) else "false", label))
    return format_html_join("", '<a href="{}" aria-current="{}">{}</a>', links)


@register.simple_tag
def language_choices() -> list[tuple[str, str]]:
    """Each language under its own name, so that a reader who is lost can find theirs."""
    return [("en", "English"), ("sr", "Српски"), ("sr-latn", "Srpski"), ("ru", "Русский")]
