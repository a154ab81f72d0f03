"""A comparison in words and small tables, for the terminal and for the report page alike."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from cylheat.notes.templates import counted, number, one_line, signed, span
from cylheat.userdata.compare import nearest, trend
from cylheat.userdata.compare.nearest import as_error
from cylheat.userdata.compare.profiles import WIDEST_STEP_DEG
from cylheat.userdata.compare.ranking import best_covering
from cylheat.userdata.compare.result import Comparison, Table
from cylheat.userdata.compare.trend import PowerLaw
from cylheat.userdata.report.verdict import verdict

SHOWN = 10
#: The one sign of every error that is shown.
SIGN = "An error is the reference over your Nu, less 1: + means that it lies above yours."
_RANKED = ("correlation", "rms %", "bias %", "in range", "range")


@dataclass(frozen=True)
class Section:
    title: str
    sentences: Sequence[str] = ()
    headers: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = field(default_factory=list)
    #: The columns that hold text, which stands to the left.
    texts: Sequence[int] = (0,)


def _ranking(result: Comparison, shown: int) -> Section:
    ranking, count = result.ranking, len(result.points)
    rows = _ranked_rows(result, ranking.head(shown), count)
    scope = "on the points in its range" if result.local else "on all points"
    notes = [f"{SIGN} Each is judged {scope}."]
    if result.plausible is False:
        notes.insert(0, "The points are not plausible, so this order says nothing of the laws.")
    elif any(table.plausibility.supersonic for table in result.tables):
        notes.insert(0, "These laws are not for a supersonic stream, whatever range they state.")
    for row in ranking.head(0 if result.local else shown).query(f"n < {count}").itertuples():
        notes.append(f"Only {row.n:,} points give what {row.correlation} needs.")
    notes += [f"The best {shown} of {len(ranking)} are shown."] * (len(ranking) > shown)
    return Section("Correlations", notes if rows else ["None applies."], _RANKED, rows, (0, 4))


def _ranked_rows(result: Comparison, ranking: pd.DataFrame, count: int) -> list[tuple[str, ...]]:
    return [
        (
            row["correlation"],
            f"{row['rms_pct']:,.1f}",
            signed(row["bias_pct"]),
            f"{row['n_in_range']:,} of {count:,}",
            result.laws[row["correlation"]].range_text,
        )
        for row in ranking.to_dict("records")
    ]


def _means(result: Comparison, shown: int) -> Iterator[Section]:
    tables, profiles = {table.name: table for table in result.tables}, result.profiles
    rows = [
        (
            _place(tables[row["table"]], row["line"], len(tables) > 1),
            f"{row['n']:,}",
            "" if pd.isna(row["re"]) else number(row["re"]),
            number(row["mean_nu"]),
        )
        for row in profiles.head(2 * shown).to_dict("records")
    ]
    note = "The mean of the local Nu over the circumference. Half a profile is mirrored."
    note += f" The first {len(rows)} of {len(profiles):,} are shown." * (len(profiles) > len(rows))
    none = f"It needs the half or the whole circle, in steps of at most {WIDEST_STEP_DEG:g}°."
    headers = ("starts at", "points", "Re", "mean Nu")
    yield Section("Mean round the cylinder", [note if rows else none], headers, rows)
    if len(result.mean_ranking) and result.plausible:
        best = result.mean_ranking.head(shown // 2)
        ranked = _ranked_rows(result, best, int(profiles["re"].notna().sum()))
        yield Section("Correlations for that mean", (), _RANKED, ranked, (0, 4))


def _shapes(result: Comparison, shown: int) -> Section:
    rows = [
        (row.table, row.reference, f"{row.n:,}", f"{row.rms_pct:,.1f}", signed(row.bias_pct))
        for row in result.shapes.head(2 * shown).itertuples()
    ]
    note = (
        "The error of the laminar law's shape up to 80°, and of each source's run that is nearest "
        f"in Re, within a factor of {nearest.RE_FACTOR:g}."
    )
    none = "It needs a value at the front and others behind it, in a slow stream."
    headers = ("table", "reference", "points", "rms %", "bias %")
    return Section(
        "Shape: Nu over its front value", [note if rows else none], headers, rows, (0, 1)
    )


def _like_with_like(result: Comparison) -> list[str]:
    """Which of the archive's local values each table stands beside, and why."""
    reasons = {
        (True, "corrected"): "as yours are",
        (False, "uncorrected"): "as yours are (--k-wall and --wall-thickness correct them)",
        (None, "corrected"): "and yours are taken to be",
        (None, "uncorrected"): "since these lie much closer to yours than the corrected ones",
    }
    sentences = (
        f"{table.name}: the archive's tubes are {table.archive_values} for wall conduction, "
        f"{reasons[table.wall_corrected, table.archive_values]}."
        for table in result.tables
        if table.archive_values
    )
    return list(sentences)[:SHOWN]


def _archive(result: Comparison) -> Section:
    rows = [
        (
            row.source,
            f"{row.n:,}",
            span(row.re_low, row.re_high),
            signed(row.bias_pct),
            " to ".join(map(signed, as_error([row.high_pct, row.low_pct]))),
        )
        for row in result.nearest.itertuples()
    ]
    like = "angle" if result.local else "Mach and Knudsen number"
    note = (
        "The error of the nearest archive value, after scaling that value to your Re. "
        f"Near means within a factor of {nearest.RE_FACTOR:g} in Re, at a like {like}."
    )
    placed = result.points.dropna(subset="nearest_re")
    if not rows and len(placed):
        closest = placed.loc[np.abs(np.log(placed["re"] / placed["nearest_re"])).idxmin()]
        note = (
            f"None is near. The nearest is {closest['nearest_id']}, with Nu "
            f"{number(closest['nearest_nu'])} at Re {number(closest['nearest_re'])}."
        )
    headers = ("source", "your points", "at Re", "median %", "span %")
    notes = [note, *_like_with_like(result)] if len(placed) else ["None."]
    return Section("Nearest archive points", notes, headers, rows)


def _law_row(name: str, law: PowerLaw) -> tuple[str, ...]:
    c_span, m_span = span(*law.c_interval), "{:.3f} to {:.3f}".format(*law.m_interval)
    return name, f"{law.n:,}", number(law.c), c_span, f"{law.m:.3f}", m_span, f"{law.rms_pct:.1f}"


def _power_laws(result: Comparison) -> Section:
    laws = [("all", result.power_law), ("without outliers", result.power_law_without_outliers)]
    laws += [(table.name, table.power_law) for table in result.tables if len(result.tables) > 1]
    rows = [_law_row(name, law) for name, law in laws if law]
    headers = ("points", "settings", "C", "95 % interval", "m", "95 % interval", "rms %")
    notes = [result.power_law_note] * bool(result.power_law_note)
    if rows and any(table.settings < table.n for table in result.tables):
        notes.append("The samples of one setting count once.")
    return Section("Your power law, Nu = C Re^m", notes, headers, rows)


def _place(table: Table, line: int, several: bool) -> str:
    return f"{table.name + ', ' if several else ''}{table.row_word} {line}"


def _outliers(result: Comparison, shown: int) -> Section:
    tables, found = {table.name: table for table in result.tables}, result.outliers
    found = found.drop_duplicates(["table", "setting"])
    worst = found.loc[found["above_trend_pct"].abs().nlargest(shown).index].sort_index()
    rows = [
        (
            _place(tables[row["table"]], row["line"], len(tables) > 1)
            + (
                f" ({row['record']})"
                if isinstance(row.get("record"), str) and row["record"]
                else ""
            ),
            number(row["re"]),
            number(row["nu"]),
            signed(float(as_error(row["above_trend_pct"]))),
        )
        for row in worst.to_dict("records")
    ]
    note = "They stay in the ranking." + f" The worst {shown} of {len(found):,} are shown." * (
        len(found) > shown
    )
    if not rows:
        few = max(table.settings for table in result.tables) < trend.FEWEST_FOR_OUTLIERS
        note = f"It takes {trend.FEWEST_FOR_OUTLIERS} settings to tell." if few else "None."
    return Section("Outliers", [note], ("where", "Re", "Nu", "error of your trend %"), rows)


def left_out(where: str, row_word: str, skipped: pd.DataFrame, shown: int = SHOWN) -> list[str]:
    """A line for each row that was left out, up to `shown`."""
    first = skipped.head(shown)
    lines = [
        f"{where}, {row_word} {line} is left out: {reason}."
        for line, reason in zip(first["line"], first["reason"], strict=True)
    ]
    more = len(skipped) - len(first)
    return lines + [f"{where}: {counted(more, 'more row')} left out."] * bool(more)


def _account(table: Table) -> list[tuple[str, str]]:
    rows = [("read", f"{name}: {origin}") for name, origin in table.read.items()]
    kinds = {"applied": table.applied, "assumed": table.assumed, "note": table.warnings}
    rows += [(kind, sentence) for kind, sentences in kinds.items() for sentence in sentences]
    if count := len(table.passed):
        some = ", ".join(map(str, table.passed[:SHOWN])) + ", …" * (count > SHOWN)
        rows.append(("note", f"{counted(count, table.row_word)} empty, or no data: {some}."))
    return rows


def accounts(result: Comparison) -> Iterator[Section]:
    """How each table was read. What holds for all of several is said once."""
    told, several = [_account(table) for table in result.tables], len(result.tables) > 1
    common = [row for row in told[0] if several and all(row in each for each in told)]
    if common:
        yield Section("Every table", (), (), common, (0, 1))
    for table, account in zip(result.tables, told, strict=True):
        rows = [row for row in account if row not in common]
        if several and table.plausible and (best := best_covering(table.ranking)) is not None:
            rows.append(("closest", f"{best['correlation']}, {best['rms_pct']:.1f} % rms."))
        yield Section(f"{table.name}: {counted(table.n, 'point')}", (), (), rows, (0, 1))


def sections(result: Comparison, shown: int = SHOWN) -> Iterator[Section]:
    if result.points["nu"].isna().all():
        yield _shapes(result, shown)
        return
    yield _ranking(result, shown)
    yield _archive(result)
    if result.local:
        yield from _means(result, shown)
        yield _shapes(result, shown)
    else:
        yield _power_laws(result)
        yield _outliers(result, shown)


def _aligned(section: Section) -> Iterator[str]:
    rows = [[one_line(cell) for cell in row] for row in (section.headers, *section.rows) if row]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows if section.rows else ():
        cells = (
            cell.ljust(width) if place in section.texts else cell.rjust(width)
            for place, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        yield f"  {'  '.join(cells)}".rstrip()


def as_text(result: Comparison) -> str:
    lines = [one_line(note) for note in verdict(result)]
    for section in (*sections(result), *accounts(result)):
        lines += ["", one_line(section.title), *_aligned(section)]
        lines += [f"  {one_line(sentence)}" for sentence in section.sentences]
    return "\n".join(lines)
