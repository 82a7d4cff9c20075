"""Ctrl-C can strike anywhere, also where a library's clean-up then fails with an error that takes its place."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def heeding_interrupts() -> Iterator[None]:
    """Raises the interrupt in place of such an error, which a caller might log and outlast."""
    earlier = interrupt_under_way()
    try:
        yield
    except Exception:
        if (interrupt := interrupt_under_way()) and interrupt is not earlier:
            raise interrupt from None
        raise


def interrupt_under_way() -> KeyboardInterrupt | None:
    """The one that this thread is cleaning up after."""
    error = sys.exception()
    while error is not None and not isinstance(error, KeyboardInterrupt):
        error = error.__context__
    return error
