"""The stages of one source. Each calls the function of the same purpose in the source's package."""

import importlib
import importlib.util
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from cylheat import project
from cylheat.digitised.frames import add_points
from cylheat.digitised.progress import open_gaps
from cylheat.errors import InputError
from cylheat.pipeline.harmonise import harmonise
from cylheat.study import Study
from cylheat.tables.audit import audit
from cylheat.tables.claims import judge
from cylheat.tables.source import Source
from cylheat.tables.tracings import read_tracings


def hook(source: Source, module: str, function: str, default: Any = ()) -> Callable[..., Any]:
    """A function of the source's package. One that it does not define adds nothing."""
    package = f"cylheat.sources.{source.chain}"
    if not source.chain.isidentifier() or importlib.util.find_spec(package) is None:
        raise InputError(
            f"raw/{source.id}/source.yaml: there is no package {package} to reduce this source. "
            "A folder made by `cylheat add` says `chain: user`."
        )
    name = f"{package}.{module}"
    found = importlib.import_module(name) if importlib.util.find_spec(name) else None
    return getattr(found, function, lambda *_: default)


def validate(root: Path, source_id: str) -> Study:
    """Read the raw files, apply errata and audit the tables."""
    from cylheat.tables.raw import read_source

    source, tables = read_source(root, source_id)
    checks = audit(hook(source, "checks", "checks"), source, tables)
    return Study(source, tables, checks, tracings=read_tracings(root, source))


def properties(study: Study) -> None:
    """Convert to SI units and add fluid properties."""
    hook(study.source, "reduction", "properties")(study)


def correct(study: Study) -> None:
    """Apply the report's corrections, add its digitised points, then the modern convention."""
    hook(study.source, "reduction", "correct")(study)
    if study.tracings:
        add_points(study, hook(study.source, "points", "reduce"))
    study.source = replace(study.source, gaps=open_gaps(study))
    harmonise(study)


def fit(study: Study) -> None:
    """Fit, judge the claims, and measure the audit."""
    from cylheat.tables.error_injection import audit_power

    source = study.source
    for result in hook(source, "analysis", "fits")(study):
        study.fits[result.name] = result
    study.claims = judge(source, hook(source, "analysis", "claims", {})(study))
    study.audit_power = audit_power(hook(source, "checks", "checks"), source, study.tables)


def figures(study: Study, root: Path, **files: Any) -> list[dict[str, Any]]:
    """Draw the source's figures, and return its catalogue."""
    from cylheat.digitised.drawing import with_points
    from cylheat.plots.catalogue import draw_all

    own = hook(study.source, "figures", "figures")(study)
    drawings, originals = with_points(study, own, hook(study.source, "points", "curve", None))
    folder = project.FIGURES / study.source.id
    return draw_all(drawings, originals, root, folder, **files)


def comparison_figures(
    studies: dict[str, Study], comparison: Any, root: Path, **files: Any
) -> list[dict[str, Any]]:
    """Draw the figures that span the sources, and return their catalogue."""
    from cylheat.cross_source.figures import figures as drawings
    from cylheat.plots.catalogue import draw_all

    folder = project.FIGURES / project.ALL_SOURCES
    return draw_all(drawings(studies, comparison), [], root, folder, **files)


STEPS = {"properties": properties, "correct": correct, "fit": fit}


def run_source(source_id: str, until: str = "fit", root: Path = project.BUNDLED) -> Study:
    """Run one source's stages in memory, up to and including `until`, and write nothing."""
    study = validate(root, source_id)
    for name in list(STEPS)[: ["validate", *STEPS].index(until)]:
        STEPS[name](study)
    return study
