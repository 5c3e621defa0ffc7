import pytest

from tests.drives.pages.workbench.bench_user import BenchUser


@pytest.fixture
def empty(db, client):
    return BenchUser(client)


@pytest.fixture
def exercise(db, client):
    """Motor, belt K, gears Z12 with output S1, gears Z34 with output S2; R houses the gears."""
    return BenchUser(client, source="belt-and-reducer")
