"""The points that were digitised from a cited report's figures, reduced as its tables are."""

from cylheat.digitised.frames import FigurePoints, declare_digitising
from cylheat.sources.user import reduction
from cylheat.study import Study


def reduce(study: Study, figures: dict[str, FigurePoints]) -> None:
    """A figure with an axis that is no quantity of ours stays a table of its own."""
    for figure in figures.values():
        if all(column.endswith("_given") for column in figure.columns):
            reduction.with_properties(study, figure.ledger.name)
            reduction.publish(study, figure.ledger.name, figure.counted)
            if figure.columns[1] in ("nu_given", "h_given"):
                declare_digitising(study, figure)
