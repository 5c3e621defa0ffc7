"""An id too large for the database names nothing, whether it came in a route, a query or a form."""

from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from config.errors import refusal


class LargeNumberMiddleware(MiddlewareMixin):
    """PostgreSQL finds no row with such an id, but SQLite's driver raises an error.

    Django guards a lookup by an integer field, but not one by a foreign key or with `in`.
    """

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, OverflowError) and "SQLite INTEGER" in str(error):
            return refusal(request, 404)
        return None
