from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from courses.models import Assignment, Course, Work
from lti.addresses import LONGEST, origin_of
from lti.failures import Failure
from lti.message import Message


def validate_address(address: str) -> None:
    if not origin_of(address):
        raise ValidationError(_("Enter a full address that begins with https://."))


def validate_addresses(addresses: str) -> None:
    for address in addresses.split():
        validate_address(address)


class Platform(models.Model):
    """One registration of this site in a Moodle. The labels are Moodle's."""

    issuer = models.CharField(_("Platform ID"), max_length=255, validators=[validate_address])
    client_id = models.CharField(_("Client ID"), max_length=255)
    deployment_ids = models.CharField(
        _("Deployment ID"), max_length=LONGEST, help_text=_("Separate several with spaces.")
    )
    keys_url = models.CharField(
        _("Public keyset URL"), max_length=LONGEST, validators=[validate_address]
    )
    token_url = models.CharField(
        _("Access token URL"), max_length=LONGEST, validators=[validate_address]
    )
    login_url = models.CharField(
        _("Authentication request URL"), max_length=LONGEST, validators=[validate_address]
    )
    other_addresses = models.CharField(
        _("Other addresses of the platform"),
        max_length=LONGEST,
        blank=True,
        validators=[validate_addresses],
        help_text=_("Only if its pages or services are on another host. Moodle needs none."),
    )
    is_active = models.BooleanField(_("Switched on"), default=True)
    token_audience = models.CharField(max_length=LONGEST, blank=True)  # if not `token_url`
    public_keys = models.JSONField(default=list)
    keys_fetched_at = models.DateTimeField(null=True)
    paused_until = models.DateTimeField(null=True)  # no marks are sent while it seems to be down

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["issuer", "client_id"], name="one_platform_a_client")
        ]

    def __str__(self) -> str:
        return self.issuer

    @property
    def origins(self) -> list[str]:
        """The only places that get requests, or may frame the page that opens a window."""
        own = (self.issuer, self.login_url, self.token_url, self.keys_url)
        return sorted({origin_of(each) for each in (*own, *self.other_addresses.split())} - {""})


class Invitation(models.Model):
    """Lets one platform register itself. Only the code's hash is kept."""

    digest = models.CharField(max_length=64, unique=True)
    issued_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"until {self.expires_at:%Y-%m-%d}"


class SigningKey(models.Model):
    """This site's key. The one with the highest number signs."""

    number = models.PositiveIntegerField(primary_key=True)
    private_pem = models.TextField()
    public_jwk = models.JSONField()
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return str(self.number)


class Identity(models.Model):
    """A person of a platform, and the account that they are signed in to."""

    issuer = models.CharField(_("Platform ID"), max_length=255)
    subject = models.CharField(_("user ID in Moodle"), max_length=255)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.CASCADE,
        related_name="lti_identities",
        verbose_name=_("Account"),
    )

    class Meta:
        verbose_name = _("Moodle sign-in")
        verbose_name_plural = _("Moodle sign-ins")
        constraints = [
            models.UniqueConstraint(fields=["issuer", "subject"], name="one_account_a_person"),
            models.UniqueConstraint(fields=["issuer", "user"], name="one_person_an_account"),
        ]

    def __str__(self) -> str:
        return f"{self.subject}, {self.issuer}"


class Launch(models.Model):
    """A launch whose token was valid. The unique nonce stops any process from taking it twice."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="+")
    nonce = models.CharField(max_length=64, unique=True)
    ticket = models.CharField(max_length=64, blank=True, db_index=True)  # a hash, until it is used
    frame = models.CharField(max_length=64, blank=True, db_index=True)  # of the frame's secret
    claims = models.JSONField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    chosen = models.ForeignKey(Assignment, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"at {self.created_at:%H:%M}"

    @property
    def message(self) -> Message:
        return Message.from_json(self.claims)


class Link(models.Model):
    """A platform's course, and the class that it is here."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="links")
    deployment_id = models.CharField(max_length=255)
    context_id = models.CharField(max_length=255)
    course = models.OneToOneField(Course, models.CASCADE, related_name="lti_link")
    title = models.CharField(max_length=255, blank=True)
    members_url = models.CharField(max_length=LONGEST, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["platform", "deployment_id", "context_id"], name="one_class_a_course"
            )
        ]

    def __str__(self) -> str:
        return self.title

    def count_failed(self) -> int:
        return Delivery.objects.filter(activity__link=self).exclude(failure="").count()


class Instructor(models.Model):
    """What the platform last said about someone who teaches, or taught, its course."""

    link = models.ForeignKey(Link, models.CASCADE, related_name="instructors")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="lti_courses")
    has_role = models.BooleanField()
    as_of = models.DateTimeField()
    # They taught the class before the platform said so, and it cannot take that away.
    is_independent = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["link", "user"], name="one_role_a_course")]

    def __str__(self) -> str:
        return str(self.user)


class Activity(models.Model):
    """An activity of the platform's course, and the assignment that it opens."""

    link = models.ForeignKey(Link, models.CASCADE, related_name="activities")
    resource_id = models.CharField(max_length=255)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="lti_activities")
    title = models.CharField(max_length=255, blank=True)
    as_of = models.DateTimeField()
    scopes = models.JSONField(default=list)
    column_url = models.CharField(max_length=LONGEST, blank=True)  # its line item
    columns_url = models.CharField(max_length=LONGEST, blank=True)
    edition = models.PositiveIntegerField(default=1)  # raised to send every mark again
    needs_review = models.BooleanField(default=True)  # any student's report may have changed

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["link", "resource_id"], name="one_activity_an_id")
        ]

    def __str__(self) -> str:
        return self.title or self.assignment.title


class Delivery(models.Model):
    """The queue: what the platform was told about one student's work, and when to look again."""

    activity = models.ForeignKey(Activity, models.CASCADE, related_name="deliveries")
    work = models.ForeignKey(Work, models.CASCADE, related_name="+")
    sent = models.CharField(max_length=400, blank=True)  # the last report's fingerprint
    stamped_at = models.DateTimeField(null=True)  # the last report's timestamp
    due_at = models.DateTimeField(null=True, db_index=True)
    version = models.PositiveIntegerField(default=0)  # raised whenever it is queued
    leased_until = models.DateTimeField(null=True)  # a process is sending it
    tries = models.PositiveIntegerField(default=0)
    failure = models.CharField(max_length=16, choices=Failure, blank=True)
    detail = models.CharField(max_length=200, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["activity", "work"], name="one_delivery_a_work")
        ]

    def __str__(self) -> str:
        return self.sent
