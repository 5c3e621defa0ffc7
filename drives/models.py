import uuid

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from drives.calc.schema.scheme_reader import MAX_TITLE_LENGTH

UNDO_STEPS = 50


class CatalogSnapshot(models.Model):
    """The catalog's values at one time, named by their hash and never changed."""

    digest = models.CharField(primary_key=True, max_length=64)
    values = models.JSONField()

    def __str__(self) -> str:
        return self.digest[:12]


class Scheme(models.Model):
    """A drive that someone is working on. It has an owner or, without an account, a visitor."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="schemes",
        verbose_name=_("owner"),
    )
    visitor = models.CharField(max_length=32, blank=True, db_index=True)
    title = models.CharField(_("title"), max_length=MAX_TITLE_LENGTH, blank=True)
    document = models.JSONField()
    # Text that could not go into the document, by part and field, kept for its author to mend.
    drafts = models.JSONField(default=dict, blank=True)
    catalog = models.ForeignKey(CatalogSnapshot, models.PROTECT, related_name="+")
    share_token = models.CharField(max_length=32, null=True, blank=True, unique=True)
    solution_hidden = models.BooleanField(default=False)

    # A save names the version that it began from, or comes from the tab that made the last one.
    version = models.PositiveIntegerField(default=1)
    last_tab = models.CharField(max_length=32, blank=True)
    # Keystrokes in the same field are one step to undo.
    last_fields = models.CharField(max_length=100, blank=True)
    step = models.PositiveIntegerField(default=0)
    newest_step = models.PositiveIntegerField(default=0)

    created = models.DateTimeField(_("created"), default=timezone.now)
    updated = models.DateTimeField(_("changed"), default=timezone.now)

    class Meta:
        ordering = ["-updated"]
        verbose_name = _("scheme")
        verbose_name_plural = _("schemes")

    def __str__(self) -> str:
        return self.title or gettext("Untitled drive")

    def get_absolute_url(self) -> str:
        return reverse("builder:workbench", args=[self.pk])

    @property
    def can_undo(self) -> bool:
        return self.step > max(0, self.newest_step - UNDO_STEPS)

    @property
    def can_redo(self) -> bool:
        return self.step < self.newest_step


class RememberedConventions(models.Model):
    """The conventions of their course that a user last chose, for their next scheme."""

    user = models.OneToOneField(
        settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="+"
    )
    values = models.JSONField(default=dict)

    def __str__(self) -> str:
        return ", ".join(self.values)


class Revision(models.Model):
    """A snapshot of a scheme for undo and redo. The slots are reused as a ring buffer."""

    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="revisions", db_index=False)
    slot = models.PositiveIntegerField()
    document = models.JSONField()
    drafts = models.JSONField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["scheme", "slot"], name="one_revision_a_slot")
        ]

    def __str__(self) -> str:
        return f"{self.scheme_id} #{self.slot}"
