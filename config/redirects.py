"""A redirect that works for a plain form post and for htmx alike."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django_htmx.http import HttpResponseClientRedirect

from config.errors import wants_fragment


def redirect_page(request: HttpRequest, address: str) -> HttpResponse:
    """Take the whole page there. htmx would follow a plain redirect, and swap in what it finds."""
    return HttpResponseClientRedirect(address) if wants_fragment(request) else redirect(address)
