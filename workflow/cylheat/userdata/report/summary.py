"""A comparison in words and small tables, for the terminal and for the report page alike."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from cylheat.userdata.compare import nearest, trend
from cylheat.userdata.compare.ranking import best_covering
from cylheat.userdata.compare.result import Comparison, Table
from cylheat.userdata.compare.trend import PowerLaw

SHOWN = 10


@dataclass(frozen=True)
class Section:
    title: str
    sentences: Sequence[str] = ()
    headers: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = field(default_factory=list)
    #: The columns that hold text, which stands to the left.
    texts: Sequence[int] = (0,)


def number(value: float) -> str:
    """
    >>> number(15296.4), number(0.51234)
    ('15,296', '0.5123')
    """
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e9 else f"{value:.4g}"


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def _span(low: float, high: float) -> str:
    return number(low) if low == high else f"{number(low)} to {number(high)}"


def _side(percent: float) -> str:
    return f"{abs(percent):.1f} % {'above' if percent >= 0 else 'below'}"


def verdict(result: Comparison) -> list[str]:
    """The answer, in two or three sentences."""
    points, count = result.points, len(result.points)
    what = counted(count, "local Nusselt number" if result.local else "point")
    where = (
        f" at Re {_span(points['re'].min(), points['re'].max())}"
        * points["re"].notna().any().item()
    )
    left = f" {counted(len(result.skipped), 'row')} left out." * bool(len(result.skipped))
    sentences = [f"{what}{where}.{left}"]
    if (best := best_covering(result.ranking)) is not None:
        covers = "all of them" if best["n_in_range"] == count else f"{best['n_in_range']:,} of them"
        unbounded = "" if result.laws[best["correlation"]].ranges else " (which states none)"
        sentences.append(
            f"The closest correlation with {covers} in range is {best['correlation']}{unbounded}: "
            f"{best['rms_pct']:.1f} % rms, bias {best['bias_pct']:+.1f} %."
        )
    near = points["above_nearest_pct"].dropna()
    if len(near):
        sentences.append(
            f"Where the archive has a point nearby ({len(near):,} of {count:,}), "
            f"your Nu lies {_side(near.median())} it, in the median."
        )
    elif where:
        sentences.append("The archive has no measurement near these conditions.")
    else:
        sentences.append("Without a Reynolds number (--re), the points can only be drawn.")
    return sentences


def _ranking(result: Comparison, shown: int) -> Section:
    ranking, count = result.ranking, len(result.points)
    rows = [
        (
            row.correlation,
            f"{row.rms_pct:.1f}",
            f"{row.bias_pct:+.1f}",
            f"{row.n_in_range:,} of {count:,}",
            result.laws[row.correlation].range_text,
        )
        for row in ranking.head(shown).itertuples()
    ]
    scope = "on the points in its range" if result.local else "on all points"
    note = f"The error is predicted over measured, {scope}."
    for row in ranking.head(0 if result.local else shown).query(f"n < {count}").itertuples():
        note += f" Only {row.n:,} give what {row.correlation} needs."
    note += f" The best {shown} of {len(ranking)} are shown." * (len(ranking) > shown)
    headers = ("correlation", "rms %", "bias %", "in range", "range")
    return Section("Correlations", [note if rows else "None applies."], headers, rows, (0, 4))


def _archive(result: Comparison) -> Section:
    rows = [
        (
            row.source,
            f"{row.n:,}",
            _span(row.re_low, row.re_high),
            f"{row.median_pct:+.1f}",
            f"{row.low_pct:+.1f} to {row.high_pct:+.1f}",
        )
        for row in result.nearest.itertuples()
    ]
    like = "angle" if result.local else "Mach and Knudsen number"
    note = (
        "Your Nu over that of the nearest point, carried to your Re. "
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
    return Section("Nearest archive points", [note if len(placed) else "None."], headers, rows)


def _law_row(name: str, law: PowerLaw) -> tuple[str, ...]:
    c_span, m_span = _span(*law.c_interval), "{:.3f} to {:.3f}".format(*law.m_interval)
    return name, f"{law.n:,}", number(law.c), c_span, f"{law.m:.3f}", m_span, f"{law.rms_pct:.1f}"


def _power_laws(result: Comparison) -> Section:
    laws = [("all", result.power_law), ("without outliers", result.power_law_without_outliers)]
    laws += [(table.name, table.power_law) for table in result.tables if len(result.tables) > 1]
    rows = [_law_row(name, law) for name, law in laws if law]
    headers = ("points", "n", "C", "95 % interval", "m", "95 % interval", "rms %")
    few = ["It needs three points, over a range of Re."]
    return Section("Your power law, Nu = C Re^m", [] if rows else few, headers, rows)


def _place(table: Table, line: int, several: bool) -> str:
    return f"{table.name + ', ' if several else ''}{table.row_word} {line}"


def _outliers(result: Comparison, shown: int) -> Section:
    tables, found = {table.name: table for table in result.tables}, result.outliers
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
            f"{row['above_trend_pct']:+.1f}",
        )
        for row in worst.to_dict("records")
    ]
    note = "They stay in the ranking." + f" The worst {shown} of {len(found):,} are shown." * (
        len(found) > shown
    )
    if not rows:
        few = max(table.n for table in result.tables) < trend.FEWEST_FOR_OUTLIERS
        note = f"It takes {trend.FEWEST_FOR_OUTLIERS} points to tell." if few else "None."
    return Section("Outliers", [note], ("where", "Re", "Nu", "from your trend %"), rows)


def left_out(where: str, row_word: str, skipped: pd.DataFrame, shown: int = SHOWN) -> list[str]:
    """A line for each row that was left out, up to `shown`."""
    first = skipped.head(shown)
    lines = [
        f"{where}, {row_word} {line} is left out: {reason}."
        for line, reason in zip(first["line"], first["reason"], strict=True)
    ]
    more = len(skipped) - len(first)
    return lines + [f"{where}: {counted(more, 'more row')} left out."] * bool(more)


def _reading(result: Comparison, table: Table) -> Section:
    rows = [("read", f"{name}: {origin}") for name, origin in table.read.items()]
    kinds = {"applied": table.applied, "assumed": table.assumed, "note": table.warnings}
    rows += [(kind, sentence) for kind, sentences in kinds.items() for sentence in sentences]
    if count := len(table.passed):
        some = ", ".join(map(str, table.passed[:SHOWN])) + ", …" * (count > SHOWN)
        rows.append(("note", f"{counted(count, table.row_word)} empty, or no data: {some}."))
    best = best_covering(table.ranking)
    if len(result.tables) > 1 and best is not None:
        rows.append(("closest", f"{best['correlation']}, {best['rms_pct']:.1f} % rms."))
    return Section(f"{table.name}: {counted(table.n, 'point')}", (), (), rows, (0, 1))


def sections(result: Comparison, shown: int = SHOWN) -> Iterator[Section]:
    yield _ranking(result, shown)
    yield _archive(result)
    if not result.local:
        yield _power_laws(result)
        yield _outliers(result, shown)
    yield from (_reading(result, table) for table in result.tables)


def one_line(text: str) -> str:
    """Users' text on one line, with nothing in it that could steer a terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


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
    lines = verdict(result)
    for section in sections(result):
        lines += ["", one_line(section.title), *_aligned(section)]
        lines += [f"  {one_line(sentence)}" for sentence in section.sentences]
    return "\n".join(lines)
