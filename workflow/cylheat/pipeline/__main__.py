"""`python -m cylheat.pipeline RULE ...` runs a job; `preview SOURCE [--figures]` shows a source."""

import gc
import os
import signal
import sys

from cylheat.build import warm


def _tell(message: str) -> None:
    try:
        print(message, file=sys.stderr, flush=True)
    except OSError:  # the log is on a full disk
        print(message)


def run(arguments: list[str]) -> int:
    """Do the work in this process."""
    from pathlib import Path

    from cylheat.errors import InputError

    name = " ".join(arguments[:2])
    try:
        if arguments[0] == "preview":
            from cylheat.build.outputs import untold_moves
            from cylheat.pipeline.preview import preview

            preview(Path.cwd(), arguments[1], "--figures" in arguments)
            for line in untold_moves(Path.cwd()):
                _tell(line)
        else:
            from cylheat.pipeline.job import Job, run_job
            from cylheat.pipeline.work import WORK

            job = Job.parse(Path.cwd(), arguments)
            name = f"{job.rule} {job.source}"
            run_job(job, WORK[job.rule], arguments)
    except (InputError, OSError) as error:
        _tell(f"{name}: {error}")
        return 2
    return 0


def main(arguments: list[str]) -> int:
    if len(arguments) < 2:
        _tell("usage: python -m cylheat.pipeline preview SOURCE [--figures]")
        return 2
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # every write is whole or absent: just stop
    gc.set_threshold(200_000)  # a job is short, and most of what it allocates it keeps
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the jobs are what runs in parallel
    if arguments[0] == "serve":
        from cylheat.pipeline.preload import LOADS

        warm.serve(int(arguments[1]), run, LOADS)
        return 0
    status = warm.hand_over(arguments)
    return run(arguments) if status is None else status


if __name__ == "__main__":
    exit_status = main(sys.argv[1:])
    sys.stdout.flush()
    os._exit(exit_status)  # taking the libraries down in order costs a tenth of a job
