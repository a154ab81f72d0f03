"""Tell Snakemake of what it cannot see: damaged outputs, and results that it has no record of.

Nothing is deleted. The jobs are marked as `--forcerun` marks them, so `-n` and `--summary` show
what a build would do.
"""

import functools
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from snakemake.io import IOFile

from cylheat.build.fingerprints import Fingerprints
from cylheat.build.receipts import Receipt, contents
from cylheat.files import sha256
from cylheat.project import ALL_SOURCES

#: The DAG of this process's build, and what it was planned from. The hooks read them here, since
#: the Snakefile in a user's folder may be an earlier release's, which passes neither.
planned: list[tuple[Any, Fingerprints]] = []


def _jobs(workflow: Any, sources: list[str]) -> Iterator[tuple[str, str, str]]:
    """The rule, the source and the receipt's path of each job that the rules can make."""
    for rule in workflow.rules:
        if pattern := rule.output.get("receipt"):
            for source in sources if rule.has_wildcards() else [ALL_SOURCES]:
                yield rule.name, source, re.sub(r"\{.*\}", source, pattern)


def _is_whole(root: Path, receipt: Receipt, hash_of: Callable[[Path], str]) -> bool:
    if damaged := receipt.damaged(root, hash_of):
        more = f" and {len(damaged) - 1} more" if damaged[1:] else ""
        print(f"Not as the last build left it: {damaged[0]}{more}.", file=sys.stderr)
    return not damaged and contents(root, receipt.inputs, hash_of) == receipt.inputs


def _asked_for(dag: Any) -> set[str]:
    """The files that `--forcerun` names, and the inputs of the rules it names that run nothing."""
    inputs = (each for rule in dag.forcerules if rule.norun for each in rule.input)
    named = {each for each in inputs if not callable(getattr(each, "_file", each))}
    return {*dag.forcefiles, *named}


@functools.cache
def force_untrusted_jobs(dag: Any, fingerprints: Fingerprints) -> None:
    """Mark each job whose receipt does not vouch for its files. Call it as the DAG is built."""
    workflow = dag.workflow
    if not workflow.is_main_process:  # a cluster's job, which runs in any case
        return
    planned[:] = [(dag, fingerprints)]
    root, hash_of, asked = fingerprints.root, functools.cache(sha256), _asked_for(dag)
    for rule, source, path in _jobs(workflow, fingerprints.sources):
        receipt, digest = Receipt.read(root / path), fingerprints.digest(rule, source)
        if receipt is None or asked & {path, *receipt.places, *receipt.outputs}:
            trusted = False
        elif receipt.digest != digest:  # left to Snakemake, if its record shows the change too
            recorded = workflow.persistence.params(IOFile(path))
            trusted = bool(recorded) and repr(digest) not in recorded
        else:
            trusted = _is_whole(root, receipt, hash_of)
        if not trusted:
            dag.forcefiles.add(path)
