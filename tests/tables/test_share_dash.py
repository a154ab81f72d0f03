from decimal import Decimal

import pytest

from cylheat.tables.ocr_match import numbers_on


@pytest.mark.parametrize(
    "text", ["He-8.5%", "N₂-8.5%", "CO ₂ -8.5%", "N_2 -8.5%", r"N_{2} -8.5\%", r"$CO_2$-8.5\%"]
)
def test_a_dash_between_a_gas_and_its_share_is_no_minus_sign(text):
    assert numbers_on(text) == {Decimal("8.5")}


@pytest.mark.parametrize("text", ["-8.5", "1.2\t-8.5", "error -8.5%", "2 -8.5%", "N₂ -8.5"])
def test_a_negative_number_is_no_evidence_for_a_positive_cell(text):
    assert Decimal("-8.5") in numbers_on(text)
    assert Decimal("8.5") not in numbers_on(text)
