from django.apps import AppConfig
from django.db.models.signals import m2m_changed, post_save, pre_delete
from django.utils.translation import gettext_lazy as _


class CoursesConfig(AppConfig):
    name = "courses"
    verbose_name = _("Courses")

    def ready(self) -> None:
        from accounts.links import register_reset_veto
        from accounts.personal_data import register
        from courses import audit
        from courses.conventions import set_by_classes
        from courses.models import Course, Mark
        from courses.personal_data import erase, export, objection
        from courses.roster import resetting
        from drives.course_conventions import register_class_source

        register("classes", export=export, erase=erase, objection=objection)
        register_class_source(set_by_classes)
        register_reset_veto(resetting.forbids_reset)
        pre_delete.connect(resetting.cancel_links, sender=Course)
        post_save.connect(audit.log_changed_mark, sender=Mark)
        m2m_changed.connect(audit.log_changed_teachers, sender=Course.teachers.through)
