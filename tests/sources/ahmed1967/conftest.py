import pytest


@pytest.fixture
def ahmed(study):
    return study("ahmed1967")
