"""Shares work among processes. They are spawned, so the main module must be safe to import."""

import gc
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager, suppress
from threading import Thread
from typing import Any, TypeVar

_Job = TypeVar("_Job")
_Done = TypeVar("_Done")
_MOST_WORKERS = 3
"""The main process cannot keep more of them busy."""
_TURN = 0.0002
"""How many seconds a thread waits for its turn. A worker stands still until a thread of this process has read its
answer, a pipeful at each turn, so Python's usual 5 ms would cost it a fifth of its time."""


def usable_cores() -> int:
    """How many processes are worth running at once on this machine."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_WORKERS)


def shared_map(work: Callable[[_Job], _Done], jobs: Iterable[_Job], workers: int) -> Generator[_Done, None, None]:
    """Like `map`, and as lazy: it takes only enough jobs to keep the workers busy.

    If it is interrupted or closed early, the workers end at once, in the middle of their jobs.
    """
    with pool_of(workers if workers > 1 else 0) as pool:
        if pool is None:
            yield from map(work, jobs)
            return
        pending: deque[Future[_Done]] = deque()
        for job in jobs:
            pending.append(submitted(pool, work, job))
            if len(pending) > workers + 1:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


@contextmanager
def pool_of(workers: int, prepare: Callable[[], None] | None = None) -> Iterator[Executor | None]:
    """Processes that each call `prepare` first, and that end with the block, even in the middle of a job.

    None for no workers, and on a system without shared locks. Spawning works everywhere and copies no memory.
    """
    if not workers:
        yield None
        return
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import Pipe, get_context

    workers_end, our_end = Pipe(duplex=False)
    with workers_end, our_end:
        try:
            pool = ProcessPoolExecutor(
                workers, get_context("spawn"), initializer=_start, initargs=(workers_end, gc.get_threshold(), prepare)
            )
        except (NotImplementedError, OSError):
            pool = None
        usual_turn = sys.getswitchinterval()
        sys.setswitchinterval(_TURN)
        try:
            yield pool
        finally:
            sys.setswitchinterval(usual_turn)
            our_end.close()
            if pool:
                _expect_no_more_answers(pool)
                pool.shutdown(cancel_futures=True)


def _expect_no_more_answers(pool: Any) -> None:
    """A worker may end halfway through sending an answer. The pool would wait for the rest for ever, since it holds the
    writing end of that pipe open itself, and it has no public way to close it."""
    pool._result_queue._writer.close()


def submitted(pool: Executor, work: Callable[[_Job], _Done], job: _Job) -> Future[_Done]:
    """Hands a job over. A worker that starts for it is deaf to Ctrl+C from its first instant, where that can be had."""
    if not hasattr(signal, "pthread_sigmask"):
        return pool.submit(work, job)
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        return pool.submit(work, job)
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def has_result(future: Future[Any]) -> bool:
    """Whether a job is over, and neither raised an exception nor lost its worker."""
    return future.done() and not future.exception()


def _start(pipe: Any, thresholds: tuple[int, int, int], prepare: Callable[[], None] | None) -> None:
    """A worker leaves Ctrl+C to its parent, and ends when the parent closes the pipe or is killed."""

    def watch() -> None:
        with suppress(EOFError, OSError):
            pipe.recv_bytes()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=watch, daemon=True).start()
    gc.set_threshold(*thresholds)
    if prepare:
        prepare()
