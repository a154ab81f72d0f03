"""The notes of `cylheat.covariance`, `cylheat.score` and `cylheat.fit`."""

from cylheat.notes.templates import Catalogue

WORDS: Catalogue = {
    "some": lambda count, **_: "1 row ({first})" if count == 1 else "{count:,} rows ({first}, ...)",
    # Warnings
    "not_ok": "Left out {rows}: not ok. To use such rows, drop the column quality.",
    "no_re_or_nu": "Left out {rows}: Re or Nu is unknown, or not above zero.",
    "input_unknown": "Left out {rows}: {name} is unknown.",
    "uncertainty_unknown": "Left out {rows}: {name} or its uncertainty is unknown.",
    "old_archive": (
        "{path} is older than version 1.1.0. It lacks the scatter between Baldwin's runs of one "
        "setting, so it ties them too tightly. Build it again."
    ),
    "other_archive": (
        "u_nu_film differs from that of {path} in {rows}, and the archive's is used. Pass the "
        "rows' own archive=, or give changed rows new ids."
    ),
    "no_cross_validation": "There is no cv_rms_pct: without one {groups}, {cause}.",
    "misfit": (
        "The law does not describe these rows within their uncertainty: chi-square/dof is "
        "{chi2:.1f}. The fit and its standard errors allow for that, but the constants are only a "
        "compromise for these rows. See lack_of_fit_pct and plot()."
    ),
    # Refusals
    "bad_start": 'start must give a number for each constant, like {{"c": 0.2, "m": 0.6}}.',
    "constant_is_input": '"{name}" is an input of a law. Give the constant another name.',
    "no_such_groups": 'The rows have no column "{groups}" to leave out.{hint:after}',
    "singular_covariance": (
        "Some rows have no uncertainty of their own, or come twice, so the covariance has no "
        'inverse. Use weights="equal".'
    ),
    "undetermined": (
        "The rows cannot determine {names:join, }: one has no effect, or two have the same. Fix "
        "one of them, or try another start."
    ),
    "fit_failed": "The fit failed: {cause}. Try another start.",
    "bad_weights": 'weights is "{weights}", but must be "equal" or "covariance".',
    "input_in_no_row": "The law needs {name}, which none of the rows has.",
    "too_few_rows": "A fit needs more rows than constants. It has {count}.",
    "not_finite_at_start": "At the start, the law gives no finite Nu for {rows}.",
    "no_frame": "rows must be a DataFrame like cylheat.load(), not {kind}.",
    "column_twice": "rows has two columns {column}.",
    "no_id": "Some rows have no id. Give each one, or drop the column.",
    "index_repeats": "The rows have no column id, and their index repeats. Reset the index.",
    "no_column": "rows has no column {column}. It needs the columns of cylheat.load().",
    "not_numbers": "The column {column} must hold numbers: {cause}.",
    "infinite": "{column} is infinite in {rows}.",
    "no_row_left": "No row is left that has a Re and a Nu.",
    "no_mean_law": "{law} gives no mean Nu of a bare cylinder, so has no score.",
    "law_twice": "Two of the laws are named {law}. Define each with def.",
    "too_many_rows": (
        "A covariance of {count:,} rows is too large; the most is {most:,}. Select fewer rows."
    ),
    "negative_uncertainty": "An uncertainty is negative in {rows}.",
    "parts_unequal": (
        "u_nu_film is not the root sum of squares of u_nu_film_random and u_nu_film_common in "
        "{rows}. Neither part can exceed it."
    ),
    "bad_of": 'of is "{of}", but must be "nu_film" or "re_film".',
}
