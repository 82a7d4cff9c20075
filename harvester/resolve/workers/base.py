"""The one way by which batches go to workers and their results come back."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TypeVar

from harvester.resolve.running import ChosenMethod

Given = TypeVar("Given")
Result = TypeVar("Result")
Job = Callable[[Given, ChosenMethod], Result]


class Workers:
    """This process alone, unless a subclass starts jobs elsewhere."""

    def __init__(self, method: ChosenMethod) -> None:
        self.method = method

    def map(self, job: Job[Given, Result], batches: Iterable[Given]) -> Iterator[tuple[Given, Result]]:
        """In order, so that ids do not depend on who finishes first. Few batches are drawn ahead."""
        in_flight: deque[tuple[Given, Callable[[], Result]]] = deque()
        for batch in batches:
            in_flight.append((batch, self.start(job, batch)))
            while len(in_flight) > 2 * self.count_others():
                oldest, wait = in_flight.popleft()
                yield oldest, wait()
        yield from ((batch, wait()) for batch, wait in in_flight)

    def start(self, job: Job[Given, Result], batch: Given) -> Callable[[], Result]:
        """Returns the call that waits for the result."""
        return partial(job, batch, self.method)

    def count_others(self) -> int:
        """How many processes beside this one do the work now."""
        return 0
