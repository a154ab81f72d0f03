"""What happens round the jobs of a build: before the first, in each one's shell, and on failure."""

import contextlib
import os
import re
import shlex
import shutil
import sys
import threading
import traceback
from collections.abc import Iterator
from pathlib import Path

from cylheat import project
from cylheat.build import outputs, project_folder
from cylheat.build.fingerprints import code_folder, code_parts, digest
from cylheat.build.locks import lock_build
from cylheat.build.repair import planned
from cylheat.build.start import start
from cylheat.build.warm import start_server
from cylheat.errors import InputError
from cylheat.files import replacing

_STARTED = Path(".snakemake/cylheat/started")
_INDEX = project.SITE / "index.html"
_CODE_DIGEST = project.WORK / "code.digest"


@contextlib.contextmanager
def cylheat_errors() -> Iterator[None]:
    """Stop Snakemake on any error, and show bad input by its message alone.

    Snakemake would pass over an error in an input function whenever the rule's outputs exist, and
    build on the old results.
    """
    try:
        yield
    except (InputError, OSError) as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except Exception:
        traceback.print_exc()
        sys.exit(1)


def _python(root: Path) -> str:
    """The shell command for this interpreter, with a checkout's own code first on its path."""
    command, folder = f"{shlex.quote(sys.executable)} -P", code_folder(root).parent
    if folder.name != "workflow":
        return command
    paths = os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))
    return f"PYTHONPATH={shlex.quote(paths)} {command}"


def shell_prefix(root: Path) -> str:
    """Define `python` for a job's shell. Braces are doubled, since Snakemake formats the text."""
    text = f'set -euo pipefail; python() {{ {_python(root)} "$@"; }}; '
    return text.replace("{", "{{").replace("}", "}}")


def _drop_stale_bytecode(root: Path) -> None:
    """Python trusts a module's size and time, so it could run the old text of an edited one."""
    stamp, now = root / _CODE_DIGEST, digest(sorted(code_parts(root).items()))
    if stamp.is_file() and stamp.read_text(encoding="utf-8") == now:
        return
    folder = code_folder(root)
    if folder.parent.name == "workflow":
        for cache in list(folder.rglob("__pycache__")):
            shutil.rmtree(cache, ignore_errors=True)
    stamp.parent.mkdir(parents=True, exist_ok=True)
    with replacing(stamp) as scratch:
        scratch.write_text(now, encoding="utf-8")


def _tell_moves(root: Path) -> None:
    for line in outputs.untold_moves(root):
        print(line, file=sys.stderr)


def _holds_a_digest(path: Path) -> bool:
    return path.is_file() and bool(re.fullmatch(b"[0-9a-f]{20}", path.read_bytes()))


def _clear_the_way(root: Path) -> None:
    """Set aside what is not ours among the files that Snakemake deletes before their jobs run."""
    jobs = [job for dag, _ in planned for job in dag.needrun_jobs()]
    running = {Path(file) for job in jobs for file in (*job.output, *job.log)}
    caches = [place for place in running if place.parent.parent in (project.WORK, project.LOGS)]
    places = [place for place in (_INDEX, project.RECORD) if place in running]
    if _INDEX in places and (root / project.SITE).is_symlink():
        places[0] = project.SITE
    outputs.adopt(root)
    if not _holds_a_digest(root / _CODE_DIGEST):
        places.append(_CODE_DIGEST)
    outputs.set_aside(root, places)
    outputs.begin_caches(root, caches)


def begin_build(root: Path, warm: bool) -> None:
    """Take the folder's lock and, for local jobs, start the process that they are forked from."""
    outputs.refuse_foreign(root)
    if project_folder.is_of_another_release(root):
        start(root, leading=True, dry_run=False)
    lock_build(root)
    (root / _STARTED).touch()
    _clear_the_way(root)
    _drop_stale_bytecode(root)
    if warm:
        start_server(f"{_python(root)} -m cylheat.pipeline")


def before_deleting_outputs(root: Path, groups: list[str]) -> None:
    """Set aside what is not ours from all that `--delete-all-output` removes, folders included."""
    outputs.refuse_foreign(root)
    lock_build(root)
    outputs.end_caches(root)
    outputs.adopt(root)
    folders = [project.ARCHIVE, project.SITE, *(project.FIGURES / group for group in groups)]
    caches = [
        path.relative_to(root)
        for group in groups
        for path in (root / project.WORK / group).glob("*")
        if path.suffix in (".pickle", ".receipt")
    ]
    outputs.set_aside(root, [*folders, project.OVERVIEW, project.RECORD, *caches])
    _tell_moves(root)


def _check_inputs_unchanged() -> None:
    """A job watches its inputs only while it runs. This covers the rest of the build."""
    for dag, fingerprints in planned:
        jobs = [
            (job.rule.name, job.wildcards.get("source", project.ALL_SOURCES))
            for job in dag.jobs
            if job.rule.output.get("receipt")
        ]
        if changed := fingerprints.changes(jobs):
            raise InputError(
                f"Code or data changed while the build ran: {', '.join(changed)}. "
                "Its results are out of date. Build again."
            )


def end_build() -> None:
    """Say what was set aside, and fail if the inputs are no longer those that were built."""
    for thread in threading.enumerate():  # or Snakemake would wait a second for its scheduler's
        if isinstance(thread, threading.Timer):
            thread.cancel()
    with cylheat_errors():
        _tell_moves(Path.cwd())
        outputs.end_caches(Path.cwd())
        _check_inputs_unchanged()


def failure_report(root: Path) -> str:
    """What the failed jobs said, to stand last, after Snakemake's account of all the others."""
    with contextlib.suppress(InputError, OSError):  # as on a full disk, which the logs will tell
        outputs.end_caches(root)
    since = (root / _STARTED).stat().st_mtime_ns
    said = [
        log.read_text(encoding="utf-8", errors="replace").strip()
        for log in sorted((root / project.LOGS).glob("*/*.log"))
        if log.stat().st_mtime_ns >= since
        and not (root / project.WORK / log.parent.name / f"{log.stem}.receipt").exists()
    ]
    kept = f" {project.ARCHIVE} is not half written." if (root / project.ARCHIVE).is_dir() else ""
    lines = [*outputs.untold_moves(root), *dict.fromkeys(filter(None, said))]
    return "\n".join(["", *lines, f"The build stopped.{kept}"])
