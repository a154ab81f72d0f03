"""Rehearse a contribution: take real rows out of the OCR, and type them back, also with slips.

`python -m benchmarks.rehearsal` prints the share of planted slips that `contribute rows` catches.
"""

import csv
import random
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from benchmarks.harness import copy_project
from cylheat.contribute.rows import preview_rows
from cylheat.contribute.typed import TypedTableError
from cylheat.markdown import table as markdown_table
from cylheat.tables.cells import Row
from cylheat.tables.error_injection import LARGE
from cylheat.tables.ocr_match import cell_lines
from cylheat.tables.printed import PrintedTable
from cylheat.tables.raw import read_source

Line = dict[str, str]
RUNS, WHOLE_SETTINGS = 100, 10
READER = "A Rehearsal"


@dataclass
class Page:
    """Rows that were taken out, as a reader would type them."""

    source: str
    table: str
    lines: list[Line]
    #: Each line's id, and what it shares with the lines that the checks compare it with.
    ids: list[str]
    groups: list[str]
    values: list[str]

    def write(self, path: Path, lines: Sequence[Line] | None = None) -> Path:
        _write_csv(path, list(self.lines[0]), lines or self.lines)
        return path


def _write_csv(path: Path, columns: Sequence[str], lines: Sequence[Line]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(lines)


def _keep_lines(path: Path, keep: Callable[[int, Line], bool]) -> list[Line]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        reader = csv.DictReader(file)
        lines = [line for line in reader if keep(reader.line_num, line)]
    _write_csv(path, reader.fieldnames or [], lines)
    return lines


def _take_out(root: Path, source: str, table: PrintedTable, rows: list[Row], *by: str) -> Page:
    """Delete rows from a table, with their readings and the OCR lines that no other row needs."""
    folder, keys, places = root / "raw" / source, {r.key for r in rows}, {r.line for r in rows}
    left = _keep_lines(folder / f"{table.name}.csv", lambda number, _: number not in places)
    for path in folder.glob(f"pages/{table.name}-*.csv"):
        _keep_lines(path, lambda _, line: line["row"] not in keys)
    needed = {int(line["ocr_line"]) for line in left}
    needed |= {number for line in left for number in cell_lines(line["cell_lines"]).values()}
    text = "".join(f"{n}\t{line}\n" for n, line in table.excerpt.items() if n in needed)
    (folder / "ocr" / f"{table.name}.txt").write_text(text, encoding="utf-8")
    schema = table.schema
    return Page(
        source,
        table.name,
        [{column: row.published(column) for column in schema.typed} for row in rows],
        [f"{source}-{table.name}-{row.key}" for row in rows],
        [" ".join(map(row.published, by)) for row in rows],
        [column for column in schema.printed if column not in schema.key],
    )


def _is_plain(row: Row) -> bool:
    """Whether a row is as the OCR has it. Some fits rightly leave out a row with an erratum."""
    return row.in_text and not row.reasons


def take_out_runs(root: Path) -> Page:
    """Take 100 of Baldwin's runs out: ten whole settings, and single runs of others."""
    table = read_source(root, "baldwin1958")[1]["table1"]
    rng = random.Random(1958)
    settings = defaultdict(list)
    for row in (row for row in table.rows if not row.dropped):
        settings[row.published("setting")].append(row)
    plain = [rows for rows in settings.values() if all(map(_is_plain, rows))]
    rng.shuffle(plain)
    chosen = [row for rows in plain[:WHOLE_SETTINGS] for row in rows]
    others = [row for rows in plain[WHOLE_SETTINGS:] for row in rows]
    chosen += rng.sample(others, RUNS - len(chosen))
    chosen.sort(key=lambda row: int(row.key))
    page = _take_out(root, "baldwin1958", table, chosen, "setting")
    # As on the page, a value that holds from the run above is left blank.
    for place in range(len(chosen) - 1, 0, -1):
        line, above = page.lines[place], page.lines[place - 1]
        follows = int(line["run"]) == int(above["run"]) + 1
        if follows and page.groups[place] == page.groups[place - 1]:
            carried = [name for name in line if "carried" in table.schema.fields[name]]
            line |= {name: "" for name in carried if line[name] == above[name]}
    return page


def take_out_tube(root: Path) -> tuple[Page, Page]:
    """Take one of Kakade's tubes out: its runs, and their readings."""
    tables = read_source(root, "kakade1972")[1]
    rows = [row for name in ("runs", "readings") for row in tables[name].rows]
    mended = {row.as_read["tube"] for row in rows if not _is_plain(row)}
    tube = max({row.as_read["tube"] for row in rows} - mended, default=rows[-1].as_read["tube"])
    runs, readings = (
        _take_out(root, "kakade1972", table, own, "run")
        for table in (tables["runs"], tables["readings"])
        for own in [[row for row in table.rows if row.as_read["tube"] == tube and not row.dropped]]
    )
    return runs, readings


def _slips(text: str) -> dict[str, list[str]]:
    """The ways in which a number is mistyped, by kind."""
    digits = [place for place, letter in enumerate(text) if letter.isdigit()]
    whole, point = text.replace(".", ""), (text + ".").index(".")
    slips = {
        "a wrong digit": [f"{text[:p]}{d}{text[p + 1 :]}" for p in digits for d in range(10)],
        "two digits swapped": [
            f"{text[:p]}{text[p + 1]}{text[p]}{text[p + 2 :]}" for p in digits if p + 1 in digits
        ],
        "a digit left out": [text[:p] + text[p + 1 :] for p in digits if len(digits) > 1],
        "the point misplaced": [
            f"{whole[:p]}.{whole[p:]}"
            for p in (point - 1, point + 1)
            if digits[0] <= p <= len(whole)
        ],
    }
    changed = {kind: [s for s in found if float(s) != float(text)] for kind, found in slips.items()}
    return {kind: found for kind, found in changed.items() if found}


def _named(root: Path, page: Page, lines: list[Line]) -> tuple[set[int], set[str]]:
    """The lines that `rows` refuses, or else the rows that it reports as failing a check."""
    path = page.write(root / "typed.csv", lines)
    try:
        found = preview_rows(path, page.source, page.table, by=READER, page=1, project=root)
    except TypedTableError as error:
        return {fault.values["line"] - 2 for fault in error.faults}, set()
    return set(), {failure.id for failure in found.failing}


def planted(root: Path, page: Page, trials: int) -> Iterator[tuple[str, bool, bool]]:
    """Each slip's kind, whether it is large, and whether `rows` names its very line.

    A trial has one slip in each setting. A row that fails a check even so gets none.
    """
    rng = random.Random(page.table)
    _, failing = _named(root, page, page.lines)
    groups: dict[str, list[int]] = defaultdict(list)
    for place, group in enumerate(page.groups):
        groups[group] += [place] * (page.ids[place] not in failing)
    for _ in range(trials):
        lines, slips = list(page.lines), {}
        for place in [rng.choice(places) for places in groups.values() if places]:
            column = rng.choice([name for name in page.values if lines[place][name]])
            right = lines[place][column]
            kind, wrong = rng.choice(list(_slips(right).items()))
            lines[place] = lines[place] | {column: (typed := rng.choice(wrong))}
            slips[place] = kind, abs(float(typed) - float(right)) >= LARGE * abs(float(right))
        refused: set[int] = set()
        while (named := _named(root, page, lines))[0]:
            refused |= named[0]
            lines = [(page.lines if n in refused else lines)[n] for n in range(len(lines))]
        for place, (kind, large) in slips.items():
            yield kind, large, place in refused or page.ids[place] in named[1]


def _shares(slips: Sequence[tuple[str, bool, bool]]) -> list[str]:
    caught = Counter((large, hit) for _, large, hit in slips)
    counts = [
        (caught[size, True], caught[size, True] + caught[size, False]) for size in (True, False)
    ]
    counts.append((counts[0][0] + counts[1][0], len(slips)))
    return [f"{hits} of {all_} ({100 * hits / max(all_, 1):.0f} %)" for hits, all_ in counts]


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        root = copy_project(Path(scratch))
        runs = take_out_runs(root)
        conditions, readings = take_out_tube(root)
        rows = [["Baldwin's 100 runs", *_shares(list(planted(root, runs, 12)))]]
        file = conditions.write(root / "runs.csv")
        preview_rows(file, "kakade1972", "runs", by=READER, page=1, project=root).write()
        rows.append(["the readings of a tube", *_shares(list(planted(root, readings, 50)))])
    print(markdown_table(["typed", "slips of 2 % or more", "smaller slips", "all"], rows))


if __name__ == "__main__":
    main()
