"""The progress of a long call, on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

# True shows it, and False does not. A function is called with the share that is done.
Progress = bool | Callable[[float], object]

# In seconds: a call that is shorter shows nothing, and a log gets its lines no more often.
_PATIENCE = 3
_REDRAW = 0.1
# A log's lines are at least this share apart.
_STEP = 0.1


@contextmanager
def progress_of(work: str, progress: Progress) -> Iterator[Callable[[float], object]]:
    """Gives the function to call with the share that is done. A terminal gets one line that changes."""
    if callable(progress):
        yield progress
        return
    stream = sys.stderr if progress else None
    terminal = stream is not None and stream.isatty()
    due, shown = time.monotonic() + _PATIENCE, -1.0

    def show(share: float) -> None:
        nonlocal due, shown
        if stream is not None and time.monotonic() >= due and (terminal or share >= shown + _STEP):
            due, shown = time.monotonic() + (_REDRAW if terminal else _PATIENCE), share
            print(
                f"baryrad: {work}, {share:.0%} done", end="\r" if terminal else "\n", file=stream, flush=True
            )

    try:
        yield show
    finally:
        if terminal and shown >= 0:
            print("\033[K", end="", file=stream, flush=True)
