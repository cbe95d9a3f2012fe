"""How a long operation says how far it has got."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Progress = Callable[[int, int], None]
"""Called now and then with how much is done, and the total."""

T = TypeVar("T")

_ITEMS_PER_REPORT = 2000


def stage(progress: Progress | None, before: int, stages: int) -> Progress | None:
    """Progress through one of several stages of equal length, which has `before` others before it."""
    return (lambda done, total: progress(before * total + done, stages * total)) if progress else None


def reported(items: Iterable[T], total: int, progress: Progress | None) -> Iterable[T]:
    return _counted(items, total, progress) if progress else items


def _counted(items: Iterable[T], total: int, progress: Progress) -> Iterator[T]:
    done = 0
    for done, item in enumerate(items, 1):
        yield item
        if done % _ITEMS_PER_REPORT == 0:
            progress(done, total)
    progress(done, total)
