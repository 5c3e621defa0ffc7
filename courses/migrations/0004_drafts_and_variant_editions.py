import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0003_listed_accounts"),
        ("drives", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Draft",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("answers", models.JSONField()),
                ("saved_at", models.DateTimeField(null=True)),
                ("attempts_before", models.PositiveSmallIntegerField()),
            ],
        ),
        migrations.RemoveConstraint(
            model_name="variant",
            name="one_variant_to_a_number",
        ),
        migrations.AddField(
            model_name="assignment",
            name="submits_drafts",
            field=models.BooleanField(
                default=False, verbose_name="submit saved answers at the close"
            ),
        ),
        migrations.AddField(
            model_name="attempt",
            name="from_draft",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="variant",
            name="edition",
            field=models.PositiveIntegerField(default=1),
        ),
        migrations.AddField(
            model_name="work",
            name="draft_saved_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="work",
            name="drafts_marked",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="work",
            name="has_unsubmitted",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="work",
            name="numbers_changed_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddConstraint(
            model_name="variant",
            constraint=models.UniqueConstraint(
                fields=("assignment", "number", "edition"), name="one_variant_to_an_edition"
            ),
        ),
        migrations.AddConstraint(
            model_name="variant",
            constraint=models.UniqueConstraint(
                condition=models.Q(("retired", False)),
                fields=("assignment", "number"),
                name="one_current_variant_to_a_number",
            ),
        ),
        migrations.AddField(
            model_name="draft",
            name="variant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.RESTRICT,
                related_name="drafts",
                to="courses.variant",
            ),
        ),
        migrations.AddField(
            model_name="draft",
            name="work",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="drafts",
                to="courses.work",
            ),
        ),
    ]
