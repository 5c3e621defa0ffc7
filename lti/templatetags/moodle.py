"""What other apps' pages look up about Moodle."""

from django import template
from django.db.models import QuerySet

from accounts.models import User
from config.prepared_queries import prepared
from courses.models import Course
from lti.models import Instructor

register = template.Library()


@register.simple_tag
def classes_taught_through_moodle(user: User) -> list[Course]:
    return [role.link.course for role in _roles(user.pk)]


@prepared
def _roles(user_id: int) -> QuerySet[Instructor]:
    return Instructor.objects.filter(user=user_id, has_role=True).order_by("pk")
