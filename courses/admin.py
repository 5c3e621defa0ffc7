from typing import Any

from django.contrib import admin
from django.forms import CheckboxSelectMultiple
from django.http import HttpRequest

from accounts.models import User
from courses.models import Course


@admin.register(Course)
class CourseAdmin(admin.ModelAdmin[Course]):
    """For handing a class on when its teacher has left."""

    fields = ["name", "teachers"]
    readonly_fields = ["name"]
    search_fields = ["name", "teachers__username"]

    def formfield_for_manytomany(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        teachers = User.objects.filter(is_teacher=True)
        return super().formfield_for_manytomany(
            db_field, request, queryset=teachers, widget=CheckboxSelectMultiple, **kwargs
        )

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Course | None = None) -> bool:
        return False
