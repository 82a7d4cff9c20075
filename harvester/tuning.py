"""Settings for a process that is ours alone: a command, or one of its workers."""

import gc
import os
import signal
import time
from threading import Thread


def use_one_thread() -> None:
    """Work is spread over processes by --jobs; idle library threads would only burn CPU."""
    for library in ("OMP", "OPENBLAS", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")


def tune_process() -> None:
    use_one_thread()
    # Records make millions of objects and no cycles; frequent collections would only cost time.
    gc.set_threshold(3_000_000, 10, 10)
    # Freeing one large block makes glibc keep smaller ones for reuse, instead of mapping fresh pages for each array.
    bytes(31 << 20)


def become_worker(parent: int) -> None:
    """Ctrl-C is the parent's business; and if that is killed, its workers must not stay behind."""

    def follow_parent() -> None:
        while os.getppid() == parent:
            time.sleep(1)
        os._exit(1)

    tune_process()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=follow_parent, daemon=True).start()
