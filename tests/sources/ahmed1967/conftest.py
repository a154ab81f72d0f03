import pytest


@pytest.fixture
def ahmed(undigitised):
    return undigitised("ahmed1967")
