from typing import Any

from django.db import migrations


def flag_unsubmitted(apps: Any, schema_editor: Any) -> None:
    """Flag each draft that is not empty and that no attempt at its variant repeats."""
    work = apps.get_model("courses", "Work").objects.using(schema_editor.connection.alias)
    flagged = []
    for each in work.prefetch_related("assignment", "attempts").iterator(chunk_size=500):
        asked = [name for name, _weight in each.assignment.questions]
        draft = [each.draft.get(name, "") for name in asked]
        submitted = [
            [attempt.answers.get(name, "") for name in asked]
            for attempt in each.attempts.all()
            if attempt.variant_id == each.variant_id
        ]
        if any(draft) and draft not in submitted:
            flagged.append(each.pk)
    for start in range(0, len(flagged), 500):
        work.filter(pk__in=flagged[start : start + 500]).update(has_unsubmitted=True)


class Migration(migrations.Migration):
    dependencies = [("courses", "0004_drafts_and_variant_editions")]

    operations = [migrations.RunPython(flag_unsubmitted, migrations.RunPython.noop)]
