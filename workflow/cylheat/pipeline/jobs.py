"""What each job of the build does. It reads the results of the jobs that it needs, and no more."""

import shutil
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias

from cylheat import project
from cylheat.build import results
from cylheat.build.locks import lock_job
from cylheat.build.plan import Job, Plan
from cylheat.errors import InputError
from cylheat.files import replacing, replacing_folder
from cylheat.project import ALL_SOURCES

#: A job's value, and the files and folders that it wrote.
Outcome: TypeAlias = tuple[Any, list[Path]]


def _needed(plan: Plan, job: Job, stage: str) -> dict[str, Any]:
    return {j.source: results.load(plan.root, j) for j in job.needs if j.stage == stage}


def _source_job(plan: Plan, job: Job) -> Outcome:
    from cylheat.pipeline import chain

    if job.stage == "validate":
        return chain.validate(plan.root, job.source), []
    study = results.load(plan.root, job.needs[0])
    if job.stage == "figures":
        return chain.figures(study, plan.root), [project.FIGURES / job.source]
    if job.stage == "pack":
        from cylheat.archive.to_parquet import pack

        return pack(plan.root, study), []
    chain.STEPS[job.stage](study)
    return study, []


def _compare(plan: Plan, job: Job) -> Outcome:
    from cylheat.comparison.analysis import compare

    return compare(_needed(plan, job, "correct")), []


def _draw_comparison(plan: Plan, job: Job) -> Outcome:
    from cylheat.comparison.figures import figures
    from cylheat.plots.catalogue import draw_all

    drawings = figures(_needed(plan, job, "correct"), _needed(plan, job, "fit")[ALL_SOURCES])
    folder = project.FIGURES / ALL_SOURCES
    return draw_all(drawings, [], plan.root, folder), [folder]


def _publish(plan: Plan, job: Job) -> Outcome:
    from cylheat.archive.writer import write_archive

    root, packs = plan.root, list(_needed(plan, job, "pack").values())
    comparison = _needed(plan, job, "fit")[ALL_SOURCES]
    with replacing_folder(root / project.ARCHIVE) as folder:
        write_archive(folder, root, packs, comparison, _needed(plan, job, "figures"))
    with replacing(root / project.OVERVIEW) as scratch:
        shutil.copyfile(root / project.FIGURES / ALL_SOURCES / project.OVERVIEW.name, scratch)
    for stage_folder in (project.FIGURES, project.WORK):  # of sources that have left raw/
        for left in (root / stage_folder).glob("[!.]*/"):
            if left.name not in (*plan.sources, ALL_SOURCES):
                shutil.rmtree(left)
    return None, [project.ARCHIVE, project.OVERVIEW]


def _site(plan: Plan, job: Job) -> Outcome:
    from cylheat.site import write_site

    with replacing_folder(plan.root / project.SITE) as folder:
        write_site(folder, plan.root)
    return None, [project.SITE]


def _record(plan: Plan, job: Job) -> Outcome:
    from cylheat.pipeline.record import write_record

    write_record(plan)
    return None, [project.RECORD]


_SHARED: dict[str, Callable[[Plan, Job], Outcome]] = {
    "fit": _compare,
    "figures": _draw_comparison,
    "archive": _publish,
    "site": _site,
    "record": _record,
}


def run_job(root: Path, stage: str, source: str, expected: str | None = None) -> None:
    """Run a job, unless its code or data moves away from the `expected` digest meanwhile."""
    lock_job(root, stage, source)
    started, plan = time.time(), Plan(root)
    job = plan[stage, source]
    (root / job.result).parent.mkdir(parents=True, exist_ok=True)
    if job.digest != (expected or job.digest):
        raise InputError(results.MOVED)
    value, wrote = (_SHARED[stage] if source == ALL_SOURCES else _source_job)(plan, job)
    if Plan(root)[stage, source].digest != job.digest:
        raise InputError(results.MOVED)
    results.save(root, job, value, wrote, started)
