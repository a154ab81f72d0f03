"""The blocks on how far the data can be trusted: the audit and the uncertainties."""

import cylheat
from cylheat.archive.reader import Archive
from cylheat.cross_source.slip_fit import is_hot
from cylheat.stats import checks
from scripts.manual import table


def _audit() -> str:
    rows = []
    for source, own in cylheat.load("audit_power").groupby("source"):
        n = own.sum(numeric_only=True)
        if n["n_planted"]:
            large = f"{n['n_large_caught']:.0f} of {n['n_large']:.0f}"
            caught = f"{100 * n['n_caught'] / n['n_planted']:.0f}"
            flagged = f"{100 * n['n_untouched_flagged'] / n['n_untouched']:.1f}"
            rows.append((f"`{source}`", large, caught, flagged))
    headers = ("source", "large misreads caught", "of all sizes (%)", "untouched rows flagged (%)")
    return table(headers, rows)


def _uncertainty_sizes() -> str:
    rows = checks.baldwins_rows(Archive()).set_index("id")
    parts = cylheat.load("uncertainties").query("id in @rows.index")
    is_high = parts["id"].map(is_hot(rows))
    lines = [
        (
            f"`{name}`",
            *own[["origin", "shared_by"]].iloc[0],
            *(f"{100 * sizes.median():.1f}" if sizes.any() else "" for sizes in columns),
        )
        for name, own in parts.assign(high=is_high).groupby("component", sort=False)
        for nu in [own["u_relative"]]
        for columns in [(nu[~own["high"]], nu[own["high"]], own["u_re_relative"])]
    ]
    nu, re = (100 * rows[f"u_{name}"] / rows[name] for name in ("nu_film", "re_film"))
    whole = (f"{sizes.median():.1f}" for sizes in (nu[~is_hot(rows)], nu[is_hot(rows)], re))
    headers = ("Component", "Origin", "Shared by", "Nu, overheat up to 200 °F", "Nu, above", "Re")
    return table(headers, [*lines, ("**Together**", "", "", *whole)])


def _uncertainty_test() -> str:
    overheats = {"all": "any", "high": "above 200 °F", "low": "up to 200 °F"}
    lines = [
        (
            overheats[str(overheat)],
            f"{halves['chi2'].sum() / halves['n'].sum():.2f}",
            "{:.1f} to {:.1f}".format(*(halves["chi2"] / halves["n"]).quantile([0.05, 0.95])),
            *(
                f"{100 * halves[n].sum() / halves['n'].sum():.0f}"
                for n in ("inside", "inside_random")
            ),
        )
        for overheat, halves in checks.uncertainty_test(Archive()).groupby("overheat")
    ]
    headers = ("Overheat", "χ² a run, pooled", "In 9 of 10 halves")
    return table((*headers, "Within 2 `u_nu_film` (%)", "Within 2 `u_nu_film_random` (%)"), lines)


BLOCKS = {
    "audit": _audit,
    "uncertainty_sizes": _uncertainty_sizes,
    "uncertainty_test": _uncertainty_test,
}
