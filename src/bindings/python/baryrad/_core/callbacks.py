"""Python functions that C calls. An exception cannot pass through C, so it waits until C has returned."""

import ctypes
from collections.abc import Callable, Generator, Iterator
from contextlib import AbstractContextManager, contextmanager

from baryrad import _ffi
from baryrad._core.threads import in_threads, whole_number

# C passes a count or an address, and gets 1, or 0 after an exception.
_Callback = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_size_t)
_Run = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_size_t)


def _calls(function: Callable[[int], object], raised: list[BaseException]) -> Generator[int, int, None]:
    """A callback would lose a signal's exception that comes before its `try`. A generator resumes inside."""
    try:
        while True:
            function((yield 1))
    except GeneratorExit:
        raise
    except BaseException as error:
        raised.append(error)
    while True:
        yield 0


@contextmanager
def callback(function: Callable[[int], object]) -> Iterator[ctypes.c_void_p]:
    """A pointer for C. Any exception of the function is raised at the end of the block."""
    raised: list[BaseException] = []
    calls = _calls(function, raised)
    next(calls)
    try:
        yield ctypes.cast(_Callback(calls.send), ctypes.c_void_p)
    finally:
        if raised:
            raise raised[0] from None


def workers(threads: int = 1) -> AbstractContextManager[ctypes.c_void_p]:
    """A baryrad_work_function. Python answers Ctrl-C between its parts."""
    threads = whole_number("threads", threads, 1)

    def share(address: int) -> None:
        work = _ffi.baryrad_work.from_address(address)
        run, parts = _Run(work.run), range(work.parts)
        if threads == 1 or len(parts) == 1:
            for part in parts:
                run(work.job, part)
        else:
            list(in_threads(lambda part: run(work.job, part), parts, threads))

    return callback(share)
