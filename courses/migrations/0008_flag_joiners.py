from django.db import migrations


def flag_joiners(apps, schema_editor):
    """A line came from a list if its account or its address did, or if someone claims it."""
    lines = apps.get_model("courses", "Enrolment").objects.using(schema_editor.connection.alias)
    lines.filter(made_account=False, email="", claims=None).update(joined_by_code=True)


class Migration(migrations.Migration):
    dependencies = [("courses", "0007_variant_rules_and_grading")]

    operations = [migrations.RunPython(flag_joiners, migrations.RunPython.noop)]
