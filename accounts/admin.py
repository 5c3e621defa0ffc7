from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import Group
from django.utils.translation import gettext_lazy as _

from accounts.models import User

# Django's groups are hidden: roles are the flags below, and in Serbian and Russian "group" means a
# class of students.
admin.site.unregister(Group)


@admin.register(User)
class PersonAdmin(UserAdmin[User]):
    list_display = ("username", "last_name", "first_name", "student_id", "is_teacher", "is_active")
    list_filter = ("is_teacher", "is_superuser", "is_active")
    search_fields = ("username", "first_name", "last_name", "student_id")
    readonly_fields = ("made_by", "date_joined", "last_login")
    fieldsets = (
        (None, {"fields": ("username", "password", "first_name", "last_name", "student_id")}),
        (_("Roles"), {"fields": ("is_active", "is_teacher", "is_superuser")}),
        (None, {"fields": readonly_fields}),
    )
