"""Upgrade a folder in which Snakemake itself was started. Release 1.0's Snakefile imports this."""

import os
import sys
from pathlib import Path
from typing import NoReturn

from cylheat.build.locks import lock_build
from cylheat.build.project_folder import lay_out
from cylheat.errors import InputError

#: That Snakefile imports this name, and never gets as far as calling it.
failures = None


def start(root: Path, *, leading: bool, dry_run: bool) -> NoReturn:
    """Renew the folder's workflow, then give Snakemake the same command again."""
    if dry_run or not leading or "snakemake" not in " ".join(sys.orig_argv[:3]):
        raise InputError(f"{root} has the rules of an older cylheat. `cylheat build` renews them.")
    lock_build(root)
    print("Renewing the rules of an older cylheat.", *lay_out(root), sep="\n", file=sys.stderr)
    os.execv(sys.executable, [sys.executable, *sys.orig_argv[1:]])
