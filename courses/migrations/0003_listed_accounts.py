"""Version 0.1.0 set `made_account` only in the first class that a student was imported into."""

from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.models import F, Q


def mark_listed_accounts(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    lines = apps.get_model("courses", "Enrolment").objects.using(schema_editor.connection.alias)
    grounds = (
        Q(user__made_by=F("course__teachers")),
        Q(
            user__enrolments__made_account=True,
            user__enrolments__course__teachers=F("course__teachers"),
        ),
        # An account with no password cannot have joined by the code.
        Q(user__last_login=None, user__password__startswith="!"),
    )
    for ground in grounds:
        lines.filter(ground, made_account=False).update(made_account=True)


def cancel_links_of_deleted_classes(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    links = apps.get_model("accounts", "OneTimeLink").objects.using(schema_editor.connection.alias)
    links.filter(purpose="password", issued_by__is_superuser=False, user__enrolments=None).delete()


class Migration(migrations.Migration):
    dependencies = [("accounts", "0001_initial"), ("courses", "0002_claim")]

    operations = [
        migrations.RunPython(mark_listed_accounts, migrations.RunPython.noop),
        migrations.RunPython(cancel_links_of_deleted_classes, migrations.RunPython.noop),
    ]
