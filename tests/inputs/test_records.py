"""A long file goes through the same rules as a short one."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cylheat.errors import InputError
from cylheat.inputs.options import Options
from cylheat.inputs.records import open_record
from cylheat.spreadsheets import decoding, lines

ODD = [
    "",
    "# paused",
    "time (s)|E (V)|T (C)",
    "E (V)|time (s)|T (C)",
    "time (s)|Pitot (V)|T (C)",
    "Mean|1.5|20.5",
    "0.5|overload|20.5",
    "0.5|1.25|",
    "0.5|-|20.5",
    "0.5|1.25",
    "0.5|1.25|20.5|7",
    "0.5|1250 mV|20.5",
    " 0.5| 1.25 |20.5",
    '0.5|"1.25"|20.5',
    "0.5|1e999|20.5",
    "0.5|+1.25|2E1",
]


def outcome(path):
    """All that a command learns of a record."""
    try:
        with open_record(path, Options(), ["voltage"], ["time", "t_fluid"], joined=True) as record:
            rows = [
                row
                for each in record.rows()
                for row in zip(
                    each.lines, each.time.to_pylist(), *each.values.values(), strict=True
                )
            ]
            return rows, record.skipped, sorted(record.notes)
    except InputError as error:
        return str(error)


@settings(max_examples=120)
@given(
    st.lists(st.tuples(st.sampled_from(ODD), st.integers(0, 25)), max_size=4),
    st.sampled_from([(",", "."), (";", ","), ("\t", "."), ("\t", ","), ("   ", ".")]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-16"]),
    st.integers(8, 40),
)
def test_neither_the_pieces_nor_the_short_cut_change_the_outcome(
    tmp_path_factory, parts, marks, end, encoding, size
):
    rows = ["time (s)|E (V)|T (C)"]
    for odd, count in [("0.25|1.5|21.5", 9), *parts]:
        rows += [odd, *(f"{i / 4}|{1 + i / 50:.4f}|{20 + i / 2}" for i in range(count))]
    text = end.join(rows).replace(".", marks[1]).replace("|", marks[0])
    (path := tmp_path_factory.getbasetemp() / "log.txt").write_bytes(text.encode(encoding))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lines, "is_plain", lambda _: False)
        whole = outcome(path)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(decoding, "PIECE", 8 * size)
        assert outcome(path) == whole


def test_one_of_two_quantities_will_do_and_the_rows_can_be_read_again(table):
    path = table("Pitot dp (mbar),E (mV)\n-0.01,1200\n0.5,oops\n2,1900\n")
    with open_record(path, Options(), [("velocity", "pitot_dp"), "voltage"]) as record:
        for _ in range(2):
            found = record.whole()
            assert found.values["pitot_dp"].tolist() == [-1, 200]
            assert found.values["voltage"].tolist() == pytest.approx([1.2, 1.9])
            assert (found.lines.tolist(), record.n_skipped) == ([2, 4], 1)
