from django.apps import AppConfig
from django.contrib.auth.signals import user_login_failed
from django.db.models.signals import pre_save
from django.utils.translation import gettext_lazy as _


class AccountsConfig(AppConfig):
    name = "accounts"
    verbose_name = _("Accounts")

    def ready(self) -> None:
        from accounts import audit, links, throttle
        from config import housekeeping, signals

        housekeeping.register(links.forget_expired)
        housekeeping.register(throttle.forget_expired)
        signals.site_starting.connect(links.announce_administrator_link)
        user_login_failed.connect(audit.log_failed_sign_in)
        pre_save.connect(audit.log_changed_roles, sender=self.get_model("User"))
