"""The work of each rule, in a function of the rule's name. The rules say what it reads."""

import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

from cylheat import project
from cylheat.build.outputs import remove_leftovers, replacing_output
from cylheat.pipeline import chain
from cylheat.pipeline.job import Job
from cylheat.project import ALL_SOURCES


def validate_source(job: Job) -> None:
    job.save(chain.validate(job.root, job.source))


def _next_stage(job: Job) -> None:
    study = job.load()[job.source]
    chain.STEPS[job.rule](study)
    job.save(study)


def fit_slip(job: Job) -> None:
    from cylheat.cross_source import analysis

    job.save(analysis.slip_fit_of(job.load("corrected")))


def compare(job: Job) -> None:
    from cylheat.cross_source import analysis

    job.save(analysis.compare(job.load("corrected"), job.load("slip")[ALL_SOURCES]))


def _file_options(job: Job) -> dict[str, Any]:
    options = job.settings["figures"]
    return {"formats": tuple(dict.fromkeys(["png", *options["formats"]])), "dpi": options["dpi"]}


def draw(job: Job) -> list[Path]:
    job.save(chain.figures(job.load()[job.source], job.root, **_file_options(job)))
    return [project.FIGURES / job.source]


def draw_comparison(job: Job) -> list[Path]:
    studies, comparison = job.load("corrected"), job.load("comparison")[ALL_SOURCES]
    job.save(chain.comparison_figures(studies, comparison, job.root, **_file_options(job)))
    return [project.FIGURES / ALL_SOURCES]


def to_parquet(job: Job) -> None:
    from cylheat.archive.to_parquet import source_tables

    job.save(source_tables(job.root, job.load()[job.source]))


def publish(job: Job) -> list[Path]:
    from cylheat.archive.writer import write_archive

    root, tables, comparison = job.root, job.load("parquet"), job.load("comparison")[ALL_SOURCES]
    with replacing_output(root, project.ARCHIVE) as folder:
        figures, repository = job.load("figures"), job.settings["repository"]
        write_archive(folder, root, list(tables.values()), comparison, figures, repository)
    with replacing_output(root, project.OVERVIEW) as scratch:
        shutil.copyfile(root / project.FIGURES / ALL_SOURCES / project.OVERVIEW.name, scratch)
    remove_leftovers(root, list(tables))
    return [project.ARCHIVE, project.OVERVIEW]


def parse_manual(job: Job) -> None:
    from cylheat.site.manual import parsed_pages

    job.save(parsed_pages(job.root))


def render_site(job: Job) -> list[Path]:
    from cylheat.site import write_site

    site, pages = job.outputs[0].parent, job.load("manual")[ALL_SOURCES]

    def validated(source: str) -> Any:
        return job.load(f"{source}/validated").get(source)

    with replacing_output(job.root, site) as folder:
        write_site(folder, job.root, job.settings["repository"] or None, pages, validated)
    return [site]


def record(job: Job) -> None:
    from cylheat.pipeline.record import write_record

    write_record(job.root, job.inputs, job.outputs[0])


WORK: dict[str, Callable[[Job], list[Path] | None]] = dict.fromkeys(chain.STEPS, _next_stage) | {
    work.__name__: work
    for work in (
        validate_source,
        fit_slip,
        compare,
        draw,
        draw_comparison,
        to_parquet,
        publish,
        parse_manual,
        render_site,
        record,
    )
}
