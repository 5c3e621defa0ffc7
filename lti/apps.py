from django.apps import AppConfig
from django.core.signals import request_started
from django.db.models.signals import post_save


class LtiConfig(AppConfig):
    name = "lti"
    verbose_name = "Moodle"

    def ready(self) -> None:
        from accounts import access, links, personal_data
        from config import housekeeping
        from courses.models import Assignment, Enrolment
        from courses.signals import work_settled
        from lti import handshake, people, teaching
        from lti.marks import queue, sender

        access.register_class_teachers(teaching.admits)
        links.register_reset_veto(teaching.forbids_reset)
        personal_data.register("moodle", export=people.export, objection=people.objection)
        housekeeping.register(handshake.forget_old)
        housekeeping.register(queue.review_later)
        work_settled.connect(queue.work_settled)
        post_save.connect(queue.assignment_saved, sender=Assignment)
        post_save.connect(queue.line_saved, sender=Enrolment)
        request_started.connect(sender.start_once)
