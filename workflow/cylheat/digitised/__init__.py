"""Digitised points in the pipeline: their series, which of them count, their frames and figures.

A source's package may have a module `points` with two functions. `reduce(study, figures)` takes
the `FigurePoints` of each digitised figure, and publishes those that belong in a shared table.
`curve(study, entry, series)` gives the report's own `Curve` for a series, or None.
"""
