"""How long jobs tell their callers how far they are."""

from collections.abc import Callable

Progress = Callable[[str, int, int | None], None]
"""Called with a task's name, how much of it is done, and the total where that is known."""


def no_progress(task: str, done: int, total: int | None) -> None:
    """The default: tell no one."""
