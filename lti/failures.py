"""What can go wrong between this site and a platform."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Failure(models.TextChoices):
    UNREACHABLE = "unreachable", _("Moodle did not answer.")
    NO_ACCESS = "no access", _("Moodle does not let this site use the service.")
    REFUSED = "refused", _("Moodle refused the request.")
    UNREADABLE = "unreadable", _("Moodle's answer could not be read.")
    FOREIGN = "foreign", _("The address is not one of those registered for this Moodle.")
    NO_COLUMN = "no column", _("The activity has no grade in Moodle.")
    BUSY = "busy", _("Another request is waiting for Moodle. Try again in a minute.")


class PlatformError(Exception):
    """A request to a platform failed. `detail` is technical, short, and holds no secret."""

    def __init__(self, failure: Failure, detail: str = "") -> None:
        super().__init__(f"{failure.value} {detail}".strip())
        self.failure, self.detail = failure, detail[:200]

    @property
    def explanation(self) -> str:
        return f"{self.failure.label} ({self.detail})" if self.detail else str(self.failure.label)


class LaunchError(Exception):
    """A launch is not accepted. The text is for the log and for the administrator."""
