"""A table's cells as they were typed."""

import pytest
from openpyxl import Workbook

from cylheat.errors import InputError
from cylheat.spreadsheets.text_table import read_text_table


@pytest.mark.parametrize("mark", [",", ";", "\t", "  ", " | "])
def test_digits_and_line_numbers_are_kept(table, mark):
    text = "# from page 7\nrun,nu\n\n3,1.20\n4,.050\n".replace(",", mark)
    found = read_text_table(table(text))
    assert (found.names, found.lines) == (["run", "nu"], [4, 5])
    assert found.rows == [["3", "1.20"], ["4", ".050"]]
    assert found.numbers(1).tolist() == [1.2, 0.05]


@pytest.mark.parametrize("text", ["1,5;2,25\n3;4\n", "1,5\t2,25\n3\t4\n", "1,5 2,25\n3,0 4,0\n"])
def test_decimal_commas_do_not_part_cells(table, text):
    found = read_text_table(table(text))
    assert (found.names, found.numbers(0).tolist()) == ([], [1.5, 3])


def test_a_title_is_no_header(table):
    found = read_text_table(table("Figure 3\n\nx,y\n1,2\n"))
    assert (found.names, found.lines) == (["x", "y"], [4])
    with pytest.raises(InputError, match="no column 3"):
        found.numbers(2)


def test_a_remark_with_blanks_stays_one_cell(table):
    found = read_text_table(table("run,the remark\n1,page 7 line 3 of 9\n2,\n"))
    assert found.rows == [["1", "page 7 line 3 of 9"], ["2", ""]]


def test_an_xlsx_cell_has_the_zeros_that_it_shows_and_loses_no_digit(tmp_path):
    book = Workbook()
    cells = [(1.2, "0.00"), (1.234, "0.0"), (7, "General"), (0.0012, "0.00E+00"), ("1.50", "@")]
    for row, (value, form) in enumerate(cells, start=2):
        book.active.cell(row, 1, value).number_format = form
    book.save(tmp_path / "a.xlsx")
    found = read_text_table(tmp_path / "a.xlsx")
    assert [row[0] for row in found.rows] == ["1.20", "1.234", "7", "1.20E-03", "1.50"]
    assert (found.lines[0], found.numbers(0)[1]) == (2, 1.234)


def test_a_wrong_cell_or_row_is_named(table):
    with pytest.raises(InputError, match='line 3, column "y": "x" is not a number'):
        read_text_table(table("x,y\n1,2\n3,x\n")).numbers(1)
    with pytest.raises(InputError, match="line 2: this row has 4 cells, and the header 2"):
        read_text_table(table("x,y\n1,5,2,5\n"))
    with pytest.raises(InputError, match="thousands separator"):
        read_text_table(table("x;y\n1,469;2\n")).numbers(0)
