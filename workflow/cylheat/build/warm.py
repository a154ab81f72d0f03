"""Start jobs as forks of one process that has loaded the libraries, which are most of their cost.

A job's command is the same either way. It hands itself to this server if the build has one, and
otherwise, as on a cluster, does the work itself.
"""

import atexit
import gc
import json
import os
import select
import signal
import socket
import subprocess
import sys
import tempfile
import traceback
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack
from pathlib import Path

from cylheat.scratch import scratch_folder

_ADDRESS = "CYLHEAT_WARM_SOCKET"
#: A job's standard output and error go with it, so that its rule's log gets what it says.
_STREAMS = (1, 2)


def start_server(command: str) -> None:
    """Start `command serve`, for the jobs that this process starts. It ends when this one does."""
    if sys.platform != "linux":  # elsewhere the libraries may not survive a fork
        return
    with socket.socket(socket.AF_UNIX) as listener:
        try:
            atexit.register((until_exit := ExitStack()).close)
            folder = until_exit.enter_context(scratch_folder(Path(tempfile.gettempdir())))
            listener.bind(f"{folder}/jobs")
        except OSError:
            return
        listener.listen(128)
        number = listener.fileno()
        server = subprocess.Popen(
            f"{command} serve {number}", shell=True, stdin=subprocess.PIPE, pass_fds=[number]
        )
    atexit.register(server.communicate)
    os.environ[_ADDRESS] = f"{folder}/jobs"


def hand_over(arguments: Sequence[str]) -> int | None:
    """Have the server run a job. Returns its exit status, or None if there is no server."""
    if _ADDRESS not in os.environ:
        return None
    with socket.socket(socket.AF_UNIX) as line:
        if line.connect_ex(os.environ[_ADDRESS]):
            return None
        try:
            socket.send_fds(line, [b"\n"], _STREAMS)
            line.sendall(json.dumps(list(arguments)).encode() + b"\n")
            answer = line.recv(1)
        except ConnectionError:  # the server died before it took the job
            return None
    if not answer:
        print(f"The job {arguments[0]} was killed. Is memory short?", file=sys.stderr)
    return answer[0] if answer else 1


def _run_forked(line: socket.socket, job: Callable[[list[str]], int]) -> None:
    status = 1
    try:
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        for stream, given in zip(_STREAMS, socket.recv_fds(line, 1, 2)[1], strict=True):
            os.dup2(given, stream)
        status = job(json.loads(line.makefile().readline()))
    except BaseException:
        traceback.print_exc()
    finally:
        try:
            sys.stdout.flush()
            line.send(bytes([status]))
        finally:
            os._exit(status)


def serve(
    number: int, job: Callable[[list[str]], int], loads: Iterable[Callable[[], object]]
) -> None:
    """Fork for each job until standard input closes. While none waits, do the next of `loads`."""
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    listener, to_load = socket.socket(fileno=number), list(loads)
    to_load.pop(0)()
    while True:
        ready = select.select([sys.stdin, listener], [], [], 0 if to_load else None)[0]
        if sys.stdin in ready:
            return
        if not ready:
            to_load.pop(0)()
            continue
        gc.freeze()  # or a fork's first collection would copy every page
        with listener.accept()[0] as line:
            if os.fork() == 0:
                listener.close()
                _run_forked(line, job)
