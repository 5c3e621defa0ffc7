from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class CoursesConfig(AppConfig):
    name = "courses"
    verbose_name = _("Courses")

    def ready(self) -> None:
        from accounts.personal_data import register
        from courses.personal_data import erase, export, objection

        register("classes", export=export, erase=erase, objection=objection)
