import catalogs.models.elements
import catalogs.models.factors
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("catalogs", "0001_initial"),
    ]

    operations = [
        migrations.AlterField(
            model_name="elementtype",
            name="key",
            field=models.CharField(
                choices=catalogs.models.elements.element_names,
                max_length=20,
                primary_key=True,
                serialize=False,
                verbose_name="element",
            ),
        ),
        migrations.AlterField(
            model_name="radialfactor",
            name="wheel",
            field=models.CharField(
                choices=catalogs.models.factors.wheel_names,
                max_length=20,
                verbose_name="wheel on the shaft",
            ),
        ),
    ]
