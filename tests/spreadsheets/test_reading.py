"""Files as people save them give the numbers of a clean one."""

import zipfile

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cylheat.errors import InputError
from cylheat.inputs.headers import meanings
from cylheat.inputs.options import Options
from cylheat.userdata.reduce.reduced import read

POINTS = [[120.5, 5.6], [1469.0, 19.4], [15296.0, 72.67]]
CLEAN = "Re,Nu\n120.5,5.6\n1469,19.4\n15296,72.67\n"
ROWS = CLEAN.partition("\n")[2]
FORMS = {
    "clean": CLEAN,
    "no last line end": CLEAN.rstrip(),
    "windows": CLEAN.replace("\n", "\r\n"),
    "old mac": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "pipes": "| Re | Nu |\n|---|---|\n| 120.5 | 5.6 |\n| 1469 | 19.4 |\n| 15296 | 72.67 |\n",
    "spaces": CLEAN.replace(",", " "),
    "blanks after commas": CLEAN.replace(",", ", "),
    "semicolons and commas": "sep=;\nRe;Nu\n120,5;5,6\n1.469;19,4\n15.296;72,67\n",
    "quoted commas": 'Re,Nu\n"120,5","5,6"\n1469,"19,4"\n15296,"72,67"\n',
    "thousands": 'Re,Nu\n120.5,5.6\n"1,469",19.4\n"15,296",72.67\n',
    "other thousands": "Re\tNu\n120.5\t5.6\n1 469\t19.4\n15'296\t72.67\n",
    "narrow thousands": "Re    Nu\n120,5 5,6\n1\u202f469 19,4\n15\u00a0296 72,67\n",
    "exponents": "Re,Nu\n1.205E+02,56e−1\n1.469D+03,+19.4\n1.5296e4,72.67\n",
    "comma exponents": "Re;Nu\n1,205E+02;5,600E0\n1,469E+03;1,940E1\n15296;7,267E+01\n",
    "runs of tabs": "Re\t\t\tNu\n120.5\t\t5.6\n1469\t\t\t19.4\n15296\t72.67\n",
    "uneven tabs": "a\tb\tRe\tNu\n1\t\t2\t120.5\t5.6\n1\t\t2\t1469\t19.4\n1\t2\t15296\t72.67\n",
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "trailing in rows only": "Re,Nu\n" + ROWS.replace("\n", ",\n"),
    "title": "Nu against Re, tunnel 2\n\n" + CLEAN,
    "title of names": "Re Nu\n" + CLEAN,
    "preamble": "LabVIEW Measurement\nChannels\t2\nRate,1000,2\nD (mm),P\n5,3\n***End***\n" + CLEAN,
    "long preamble": "".join(f"setting {n} = {n}\n" for n in range(400)) + CLEAN,
    "units": "Re,Nu\n[-],[-]\n" + ROWS,
    "empty rows": CLEAN.replace("\n", "\n\n,\n"),
    "comments": "% rig 2\nRe,Nu\n# Nu and Re\n120.5,5.6\n# 99,9\n1469,19.4\n15296,72.67\n",
    "commented header": "# tunnel 2\n# Re Nu\n" + ROWS.replace(",", " "),
    "commented header, tabs": "#\tRe\tNu\n" + ROWS.replace(",", "\t"),
    "numbered by #": "#  Re  Nu\n1  120.5  5.6\n2  1469  19.4\n3  15296  72.67\n",
    "repeated header": CLEAN.replace("1469", "Re,Nu\n1469"),
    "index and order": ",NUSSELT NO.,x,re_d\n0,5.6,a,120.5\n1,19.4,,1469\n2,72.67,c,15296\n",
    "notes beside": "Re,Nu\n120.5,5.6,fan on\n1469,19.4,,D,12\n15296,72.67\n",
    "constants beside": "Re,Nu,,D (mm)\n120.5,5.6,,12\n1469,19.4,,\n15296,72.67,,L\n",
    "notes under": CLEAN + "\nTaken on 3 May, by the night shift\n",
    "summary under": "Run,Re,Nu\n1,120.5,5.6\n2,1469,19.4\n3,15296,72.67\nMean,5628,32.6\n",
    "second table": CLEAN + "\nx,y\n1,2\n3,4\n",
    "cell of two lines": 'Re,note,Nu\n120.5,"a\nb, c",5.6\n1469,,19.4\n15296,,72.67\n',
    "header of two lines": '"Re\n(-)","Nu\n(-)"\n' + ROWS,
    "ditto marks": 'Re,Nu,note\n120.5,5.6,"\n1469,19.4,"\n15296,72.67,"open\n',
    "aligned": (
        "Run    Reynolds number   Pr     Nusselt No.\n"
        "A 1              120.5   0.71          5.6\n"
        "A 2               1469                19.4   late start\n"
        "A 3              15296   0.71         72.67\n"
    ),
    "full width": "Re,Nu\n１２０.５,5.6\n1469,19.4\n15296,72.67\n",
}


def numbers(data, *names, **options):
    (readings,) = read([data], Options(**options))
    return readings.rows[[f"{name}_given" for name in names or ("re", "nu")]].values.tolist()


@pytest.mark.parametrize("form", FORMS)
def test_a_file_gives_the_same_points_however_it_is_laid_out(table, form):
    assert numbers(table(FORMS[form], "my runs")) == POINTS


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850"]
)
def test_units_survive_every_encoding(table, encoding):
    text = "U(m/s);D [µm];T_air (°F);T_wall (C);h (W/m²K)\n2;5;70;-80;900\n"
    (readings,) = read([table(text, encoding=encoding)], Options())
    assert {name: column.unit for name, column in readings.columns.items()} == {
        "velocity": "m/s",
        "diameter": "um",
        "t_fluid": "degF",
        "t_surface": "degC",
        "h": "W/(m**2*K)",
    }


@pytest.mark.parametrize("separator", [",", "\t", "  ", " "])
def test_a_row_of_units_belongs_to_the_header(table, separator):
    text = "U,D,Tair,Twall,h\nft/s,in,F,K,W/m2K\n2,5,−7,380,900\n".replace(",", separator)
    (readings,) = read([table(text)], Options())
    assert readings.columns["t_fluid"].unit == "degF"
    assert readings.rows["t_fluid_given"].tolist() == [-7]
    assert readings.skipped.empty


def test_a_doubtful_comma_follows_the_other_numbers(table):
    path = table("Re\tNu\n1,469\t0,9\n0\t1\n2,1\t1,125\n")
    assert numbers(path) == [[1.469, 0.9], [2.1, 1.125]]


@pytest.mark.parametrize(("mark", "re"), [("comma", 1.469), ("point", 1469.0)])
def test_the_decimal_flag_settles_a_doubtful_comma(table, mark, re):
    assert numbers(table("Re\tNu\n1,469\t20\n"), decimal=[mark]) == [[re, 20]]


@given(
    st.lists(st.tuples(*[st.floats(1e-3, 1e8)] * 2), min_size=1, max_size=8),
    st.sampled_from([";", "\t", "   "]),
    st.sampled_from(["{:,.4f}", "{:.2f}", "{:.6E}"]),
    st.booleans(),
)
def test_numbers_come_back_under_either_decimal_mark(
    tmp_path_factory, rows, separator, form, continental
):
    cells = [[form.format(value + 1) for value in row] for row in rows]
    text = "\n".join(separator.join(row) for row in [["Re", "Nu"], *cells])
    path = tmp_path_factory.mktemp("numbers") / "runs"
    path.write_text(text.translate(str.maketrans(".,", ",.")) if continental else text)
    assert numbers(path) == [[float(cell.replace(",", "")) for cell in row] for row in cells]


@given(st.text('Re,Nu;\t "#1.e-\n', max_size=60))
def test_any_text_is_read_or_refused(tmp_path_factory, tail):
    path = tmp_path_factory.mktemp("noise") / "runs"
    for text in (tail, f"Re,Nu\n1,2\n{tail}"):
        path.write_text(text)
        try:
            assert all(re > 0 and nu > 0 for re, nu in numbers(path))
        except InputError as error:
            assert str(path) in str(error)


@pytest.mark.parametrize(
    ("header", "meaning"),
    [
        ("Re_D", {"re": "1"}),
        ("Reynolds Number (Re)", {"re": "1"}),
        ("Nu (measured)", {"nu": "1"}),
        ("velocity_m_s", {"velocity": "m/s"}),
        ("U / m s^-1", {"velocity": "m/s"}),
        ("Velocity (U) [km/h]", {"velocity": "km/hour"}),
        ("D (ΜM)", {"diameter": "um"}),
        ("T∞ ℃", {"t_fluid": "degC"}),
        ("Wall temp, deg F", {"t_surface": "degF"}),
        ("V (V)", {"voltage": "V"}),
        ("P (W)", {"power": "W"}),
        ("P (kPa)", {"pressure": "kPa"}),
        ("h [Btu/hr-ft2-F]", {"h": "Btu/(hour*ft**2*delta_degF)"}),
        ("θ (°)", {"angle": "degree"}),
        ("time (s)", {"time": "s"}),
        ("Pressure (psig)", {"pressure": ""}),
        *((header, {}) for header in ("Re^0.5", "Nu/Re", "log(Re)", "Re (x1000)", "Nu (%)")),
        *((header, {}) for header in ("h (mm)", "T (C)", "T1 (C)", "Nu_err", "m")),
    ],
)
def test_a_header_means_what_an_engineer_would_take_it_for(header, meaning):
    assert meanings(header) == meaning


@pytest.mark.parametrize("header", ["", "x y z\n", "Trial 4\nx y z\n"])
@pytest.mark.parametrize("separator", [",", "\t", " "])
def test_columns_can_be_named_by_position(table, header, separator):
    text = (header + "5.6 0 120.5\n19.4 0 1469\n72.67 0 15296\n").replace(" ", separator)
    assert numbers(table(text), columns=["re=3", "nu=1"]) == POINTS


def test_a_named_column_keeps_the_unit_of_its_header(table):
    path = table("Re,T1 (C),T2 [°F],h (W/m2K)\n100,20,170,55\n")
    options = Options(["t_fluid=T1 (C)", "t_surface=t2"], constants={"diameter": ["1in"]})
    columns = read([path], options)[0].columns
    assert (columns["t_fluid"].unit, columns["t_surface"].unit) == ("degC", "degF")


def test_a_workbook_may_have_a_title_notes_and_no_extension(workbook):
    rows = [["Tunnel 2"], [], [None, "Run", "Re", "Nu"], [None, None, "-", "-"]]
    rows += [[None, f"#{n}", *point, None, "note"] for n, point in enumerate(POINTS)]
    path = workbook("my runs", Notes=[["Nothing here"]], Data=[*rows, [], ["Checked"]])
    assert numbers(path) == POINTS


def test_stored_numbers_are_never_taken_for_thousands(workbook):
    assert numbers(workbook(Data=[["Re", "Nu"], [1.469, "2,1"]])) == [[1.469, 2.1]]


def test_a_formula_gives_its_stored_value_or_is_reported(workbook, tmp_path):
    plain = workbook(Data=[["Re", "Nu"], [100, "=A2/20"], [400, "=A3/40"], [900, 15]])
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(tmp_path / "saved.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"A2/20</f><v />", b"A2/20</f><v>5</v>"))
    (readings,) = read([tmp_path / "saved.xlsx"], Options())
    assert readings.rows["nu_given"].tolist() == [5, 15]
    ((line, reason),) = readings.skipped[["line", "reason"]].values
    assert line == 3
    assert "formula with no stored value" in reason


def test_parquet_and_frames_of_any_type_give_the_same_points(tmp_path):
    frame = pd.DataFrame(POINTS, columns=["Re", "Nu"])
    frame.astype("float32").to_parquet(tmp_path / "numbers")
    frame.astype(str).to_parquet(tmp_path / "texts")
    mixed = frame.astype(object)
    mixed.loc[0, "Nu"] = "5.6"
    for data in (tmp_path / "numbers", tmp_path / "texts", frame, mixed, frame.set_index("Re")):
        assert numbers(data) == POINTS


def test_every_line_is_a_point_or_is_accounted_for(table):
    text = "Re,Nu\n100,5\n,\n0,3\n200,-4\n300,\n# 1,2\nabc,7\n400,1e999\nthe end\n500,9\n"
    (readings,) = read([table(text)], Options())
    assert readings.rows["line"].tolist() == [2, 11]
    assert list(readings.passed) == [3, 7]
    assert dict(readings.skipped[["line", "reason"]].values.tolist()) == {
        4: 'column "Re": "0" is not above zero',
        5: 'column "Nu": "-4" is negative',
        6: 'column "Nu" is empty',
        8: 'column "Re": "abc" is not a number',
        9: 'column "Nu": "1e999" is too large to be physical',
        10: "it has no number in the columns that are read",
    }
