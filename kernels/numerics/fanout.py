"""Independent long analyses within one design (records, directions), which a study may spread over its workers."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from typing import Any, TypeAlias, TypeVar

T = TypeVar("T")
R = TypeVar("R")
Mapper: TypeAlias = Callable[[Callable[[Any], Any], Sequence[Any]], list[Any]]

_mapper: ContextVar[Mapper | None] = ContextVar("mapper", default=None)


def fan_out(function: Callable[[T], R], items: Sequence[T]) -> list[R]:
    """``function`` of each item, in order. Both must pickle, and an item should be worth 0.1 s or more."""
    mapper = _mapper.get()
    return mapper(function, items) if mapper else [function(item) for item in items]


@contextlib.contextmanager
def spread_by(mapper: Mapper) -> Iterator[None]:
    token = _mapper.set(mapper)
    try:
        yield
    finally:
        _mapper.reset(token)
