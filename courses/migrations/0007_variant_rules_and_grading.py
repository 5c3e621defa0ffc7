from decimal import Decimal
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0006_marks_hold_codes"),
    ]

    operations = [
        migrations.AddField(
            model_name="assignment",
            name="points",
            field=models.DecimalField(decimal_places=2, default=Decimal("100"), max_digits=6),
        ),
        migrations.AddField(
            model_name="assignment",
            name="set_variants",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="assignment",
            name="variant_rule",
            field=models.CharField(
                choices=[
                    ("order", "In the order of the class list"),
                    ("column", "From the “Variant” column of the imported list"),
                    ("digit", "By the last digit of the student ID"),
                    ("digits", "By the last two digits of the student ID"),
                ],
                default="order",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="course",
            name="grade_scale",
            field=models.JSONField(blank=True, default=list),
        ),
        migrations.AddField(
            model_name="course",
            name="marks_shown",
            field=models.CharField(
                choices=[("percent", "Per cent"), ("points", "Points"), ("grades", "Grades")],
                default="percent",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="enrolment",
            name="joined_by_code",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="enrolment",
            name="listed_variant",
            field=models.PositiveIntegerField(blank=True, null=True),
        ),
    ]
