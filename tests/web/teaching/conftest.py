import pytest


@pytest.fixture
def staff(world):
    return world.signed_in(world.instructor)
