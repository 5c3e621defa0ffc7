from django.contrib import admin
from django.http import HttpRequest

from lti.models import Identity


@admin.register(Identity)
class IdentityAdmin(admin.ModelAdmin[Identity]):
    """For parting an account from a person of a platform. Joining them needs a sign-in."""

    list_display = ["user", "subject", "issuer"]
    search_fields = ["user__username", "user__last_name", "subject"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Identity | None = None) -> bool:
        return False
