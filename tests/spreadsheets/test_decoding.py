import pytest

from cylheat.errors import InputError
from cylheat.spreadsheets.decoding import decode, read_text

TEXT = "D (µm),T (°C)\n5,20.5\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850"],
)
def test_every_encoding_and_line_end_gives_the_same_text(tmp_path, encoding, ending):
    path = tmp_path / "runs"
    path.write_bytes(TEXT.replace("\n", ending).encode(encoding))
    assert read_text(path) == TEXT


def test_a_japanese_degree_sign_is_recognised():
    assert decode("T (℃)\n20\n".encode("cp932"), "f") == "T (℃)\n20\n"


@pytest.mark.parametrize("data", [b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", bytes(range(256)) * 4])
def test_a_binary_file_is_refused(data):
    with pytest.raises(InputError, match="binary"):
        decode(data, "picture")


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"absent\.csv cannot be read"):
        read_text(tmp_path / "absent.csv")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("size", [2, 3, 5])
def test_the_text_is_the_same_wherever_the_pieces_are_cut(monkeypatch, encoding, size):
    monkeypatch.setattr("cylheat.spreadsheets.decoding.PIECE", size)
    assert decode(TEXT.replace("\n", "\r\n").encode(encoding), "f") == TEXT


def test_a_stray_byte_does_not_spoil_the_units_of_a_utf8_file():
    assert decode("D (µm),T (°C),h (W/m²K)\n".encode() + b"caf\xe9", "f").startswith(
        "D (µm),T (°C)"
    )
