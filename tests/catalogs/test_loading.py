import pytest
from django.core.management import call_command

from catalogs import loading, models

pytestmark = pytest.mark.usefixtures("catalogs")


@pytest.fixture
def upgrade(monkeypatch):
    """Load again, as a release would whose motor fixture has been changed by `revise`."""
    read_fixture = loading.read_fixture

    def load(revise):
        def revised(name):
            return revise(read_fixture(name)) if name == "motors" else read_fixture(name)

        monkeypatch.setattr(loading, "read_fixture", revised)
        call_command("load_catalogs", verbosity=0)

    return load


def speed_of(designation):
    return models.Motor.objects.get(designation=designation).rated_speed


def test_every_shipped_row_passes_the_models_own_checks():
    for model in [*models.REFERENCE_MODELS.values(), *models.PRODUCT_MODELS.values()]:
        assert model.objects.exists()
        for row in model.objects.all():
            row.clean_fields(exclude=["series", "element_type"])
            row.clean()


def test_loading_again_takes_one_query(django_assert_num_queries):
    with django_assert_num_queries(1):
        call_command("load_catalogs", verbosity=0)


def test_a_correction_reaches_only_rows_that_nobody_edited(upgrade):
    models.Motor.objects.filter(designation="4A100L6").update(rated_speed=945)
    models.Motor.objects.filter(designation="4A90L4").delete()
    upgrade(lambda rows: [row | {"rated_speed": row["rated_speed"] + 1} for row in rows])
    assert speed_of("4A100L6") == 945
    assert speed_of("4A132S4") == 1456
    assert not models.Motor.objects.filter(designation="4A90L4").exists()


def test_a_new_row_is_added_unless_its_series_was_deleted(upgrade):
    models.Series.objects.get(key="AIR").delete()
    upgrade(lambda rows: [*rows, *(row | {"designation": "New"} for row in (rows[0], rows[-1]))])
    assert [motor.series_id for motor in models.Motor.objects.filter(designation="New")] == ["4A"]


def test_a_withdrawn_row_goes_unless_it_was_edited(upgrade):
    models.Motor.objects.filter(designation="4A100L6").update(rated_speed=945)
    upgrade(lambda rows: [])
    assert [str(motor) for motor in models.Motor.objects.all()] == ["4A100L6"]
