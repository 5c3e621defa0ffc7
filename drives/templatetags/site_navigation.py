"""The links in every page's header."""

from functools import cache

from django import template
from django.template import Context
from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import pgettext_lazy

from config.translations import LANGUAGE_NAMES

register = template.Library()

_SECTIONS = (
    ("builder:schemes", pgettext_lazy("navigation", "My schemes")),
    ("builder:examples", pgettext_lazy("navigation", "Examples")),
    ("design:start", pgettext_lazy("navigation", "Design")),
    ("calculators:index", pgettext_lazy("navigation", "Reducers")),
    ("self_check:start", pgettext_lazy("navigation", "Check homework")),
    ("practice:start", pgettext_lazy("navigation", "Practice")),
    ("catalogs:index", pgettext_lazy("navigation", "Catalogs")),
    ("courses:index", pgettext_lazy("navigation", "Classes")),
)


@register.simple_tag(takes_context=True)
def current_section(context: Context) -> str:
    """The address of the section that holds this page, if any does."""
    path = getattr(context.get("request"), "path", "")
    return next((url for url in _addresses() if path.startswith(url)), "")


@cache
def _addresses() -> list[str]:
    return [reverse(route) for route, _label in _SECTIONS]


@register.simple_tag
def section_links(current: str) -> SafeString:
    links = (
        (url, "true" if url == current else "false", label)
        for url, (_route, label) in zip(_addresses(), _SECTIONS, strict=True)
    )
    return format_html_join("", '<a href="{}" aria-current="{}">{}</a>', links)


@register.simple_tag(takes_context=True)
def sign_in_url(context: Context) -> str:
    """Signing in leads back to the page that one was working on."""
    request = context.get("request")
    route = getattr(request, "resolver_match", None)
    returns = request and route and request.method == "GET" and route.namespace != "accounts"
    query = {"next": request.get_full_path()} if request and returns and request.path != "/" else {}
    return reverse("accounts:sign_in", query=query)


@register.simple_tag
def language_choices() -> list[tuple[str, str]]:
    """Each language under its own name, so that a reader who is lost can find theirs."""
    return list(LANGUAGE_NAMES.items())
