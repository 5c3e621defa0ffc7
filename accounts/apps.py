from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class AccountsConfig(AppConfig):
    name = "accounts"
    verbose_name = _("Accounts")

    def ready(self) -> None:
        from accounts import links, throttle
        from config import housekeeping, signals

        housekeeping.register(links.forget_expired)
        housekeeping.register(throttle.forget_expired)
        signals.site_starting.connect(links.announce_administrator_link)
