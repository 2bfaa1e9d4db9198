import pytest


@pytest.fixture
def database_contents():
    return "empty"
