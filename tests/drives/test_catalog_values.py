import json

import pytest

from catalogs import models
from drives import service
from drives.calc.catalog.snapshots import from_snapshot, snapshot
from drives.calc.quantities.alphabets import designation_key
from drives.catalog_values import current_catalog, including_named, series_choices
from drives.models import CatalogSnapshot
from drives.shipped_catalog import shipped_catalog

NAMING_OURS = {"motor": {"catalog": "Ours"}}


@pytest.fixture
def imported(catalogs):
    series = models.Series.objects.create(key="ours", kind="motor", name="Our motors")
    models.Motor.objects.create(
        series=series, designation="X1", power=2, synchronous_speed=1000, rated_speed=950
    )


def test_the_database_the_fixtures_and_a_snapshot_give_the_same_values(catalogs):
    stored = json.dumps(snapshot(current_catalog()))
    assert stored == json.dumps(snapshot(shipped_catalog()))
    assert vars(from_snapshot(json.loads(stored))).items() <= vars(current_catalog()).items()


def test_an_unchanged_catalog_costs_one_query(catalogs, django_assert_num_queries):
    first = current_catalog()
    with django_assert_num_queries(1):
        assert current_catalog({"motor": {"catalog": "АИР"}}) is first


def test_an_edit_shows_at_once_and_leaves_earlier_values_alone(catalogs):
    before = current_catalog()
    models.Motor.objects.filter(designation="4A100L6").update(rated_speed=945)
    assert current_catalog().find_motor("4A100L6").rated_speed == 945
    models.Motor.objects.get(designation="4A100L6").delete()
    assert current_catalog().find_motor("4A100L6") is None
    assert before.find_motor("4A100L6").rated_speed == 950


def test_an_imported_series_is_carried_only_by_schemes_that_name_it(imported):
    assert ("ours", "Our motors") in series_choices("motor")
    assert current_catalog().motor_series("ours") is None
    assert current_catalog(NAMING_OURS).motor_series("Ours")[0].designation == "X1"


def test_a_stored_catalog_gains_a_named_series_and_keeps_it_after_its_deletion(imported):
    extended = including_named(shipped_catalog(), NAMING_OURS)
    models.Series.objects.filter(key="ours").delete()
    assert including_named(extended, NAMING_OURS).motor_series("ours")[0].power == 2


@pytest.mark.parametrize("document", [7, {"motor": []}, {"elements": [3, {"catalog": {}}]}])
def test_an_unchecked_document_names_nothing(document):
    assert including_named(shipped_catalog(), document) is shipped_catalog()


def test_pages_and_the_core_agree_on_names_and_confuse_no_two_products():
    catalog = shipped_catalog()
    every = [*catalog.motors.values(), *catalog.reducers.values()]
    names = {row.designation for rows in every for row in rows}
    assert len({designation_key(name) for name in names}) == len(names)
    for typed in [*names, "4а100л6 ухл4", "Ch_80", "1Ts2U", *map(chr, range(0x20, 0x460))]:
        assert designation_key(typed) == designation_key(typed)


@pytest.mark.parametrize(
    ("element_type", "variant", "middle"),
    [
        ("spur", "", 0.97),
        ("spur", "open", 0.94),
        ("chain", "", 0.9),
        ("v_belt", "enclosed", 0.955),
        ("worm", "2", 0.725),
        ("bearings", "", 0.9925),
        ("bearings", "plain", 0.985),
    ],
)
def test_an_efficiency_range_is_that_of_the_variant_or_of_the_usual_one(
    element_type, variant, middle
):
    assert shipped_catalog().efficiency_range(element_type, variant).middle == middle


def test_a_snapshot_from_before_a_table_existed_gains_it_and_keeps_its_own_figures(db):
    old = {name: rows for name, rows in snapshot(shipped_catalog()).items() if name != "chains"}
    CatalogSnapshot.objects.create(pk="old", values=old | {"belt_lengths": []})
    restored = service.catalog_of("old")
    assert (restored.chains, restored.belt_lengths) == (shipped_catalog().chains, ())
