from django.contrib import admin
from django.http import HttpRequest

from drives.models import Scheme


@admin.register(Scheme)
class SchemeAdmin(admin.ModelAdmin[Scheme]):
    """For finding and deleting schemes. They are edited in the builder, which checks them."""

    list_display = ["__str__", "owner", "updated"]
    list_select_related = ["owner"]
    search_fields = ["title", "owner__username"]
    fields = ["title", "owner", "created", "updated"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Scheme | None = None) -> bool:
        return False
