# What the rules share. This runs for every command, so it changes nothing for one that only looks.
import gc
import json
import os
import sys
from pathlib import Path

if Path("workflow/cylheat").is_dir():  # a checkout builds with its own code
    sys.path.insert(0, os.path.abspath("workflow"))

from cylheat.build.fingerprints import Fingerprints
from cylheat.build.hooks import before_deleting_outputs, begin_build, end_build
from cylheat.build.hooks import cylheat_errors, failure_report, shell_prefix
from cylheat.build.repair import force_untrusted_jobs
from cylheat.errors import InputError

gc.freeze()  # spares each collection of garbage a search through Snakemake's own modules
ROOT = Path.cwd()
with cylheat_errors():
    FINGERPRINTS = Fingerprints(ROOT, config)

SOURCES = FINGERPRINTS.sources
SHARED_TABLES = sorted(path.stem for path in Path("schemas/archive").glob("[!.]*.json"))

# No hook runs for this flag.
if any(word.startswith("--delete-a") for word in sys.argv) and not workflow.output_settings.dryrun:
    with cylheat_errors():
        before_deleting_outputs(ROOT, [*SOURCES, "all"])

# In the rules, `python` is the interpreter that runs Snakemake.
shell.prefix(shell_prefix(ROOT))


wildcard_constraints:
    source="|".join(SOURCES) or "none",
    group="|".join([*SOURCES, "all"]),


def digest(rule_name):
    """A parameter that changes with the content of a job's code, data and settings."""
    return lambda wildcards: FINGERPRINTS.digest(rule_name, wildcards.get("source", "all"))


def settings(key):
    return json.dumps({key: config[key]})


def raw_files(wildcards):
    return [path.relative_to(ROOT) for path in FINGERPRINTS.raw_files(wildcards.source)]


def check_receipts(wildcards):
    """No input. It has Snakemake rerun each job whose files differ from its receipt."""
    with cylheat_errors():
        force_untrusted_jobs(workflow.dag, FINGERPRINTS)
    return []


def check_format(wildcards):
    """No input. It refuses a figure in a format that no job would write."""
    with cylheat_errors():
        if wildcards.format not in ("png", *config["figures"]["formats"]):
            raise InputError(f"Add {wildcards.format} to figures.formats in config/config.yaml.")
    return []


def figure_folders(wildcards):
    """The folders of figures. Snakemake refuses one beside a file in it, so a named file wins."""
    named = {os.path.dirname(file) for file in workflow.dag.targetfiles}
    return [f for f in expand("derived/figures/{group}", group=[*SOURCES, "all"]) if f not in named]
