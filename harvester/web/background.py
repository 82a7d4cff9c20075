"""The threads that work beside the requests. They start and stop with the server."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from threading import Event, Thread
from typing import Annotated

from fastapi import Depends, FastAPI, Request
from fastapi.concurrency import run_in_threadpool

from harvester.api import Harvester
from harvester.web.jobs import Jobs
from harvester.web.refreshing import Refresher


class Background:
    def __init__(self, store: Harvester, *, schedules: bool) -> None:
        self.refresher = Refresher(store)
        self.jobs = Jobs(store, self.refresher.wake)
        self._runs_schedules = schedules
        self._store = store
        self._stopping = Event()

    @asynccontextmanager
    async def running(self, _: FastAPI) -> AsyncIterator[None]:
        tasks = [self.refresher.run, self.jobs.run, *([self._run_schedules] if self._runs_schedules else [])]
        # As daemons, they let a second Ctrl-C end the process at once.
        threads = [Thread(target=task, daemon=True) for task in tasks]
        for thread in threads:
            thread.start()
        yield
        self._stopping.set()
        self.refresher.stop()
        self.jobs.stop()
        for thread in threads:
            while thread.is_alive():
                await run_in_threadpool(thread.join, 0.2)

    def _run_schedules(self) -> None:
        self._store.schedules.run_forever(self._stopping, on_report=lambda _: self.refresher.wake())


def _background(request: Request) -> Background:
    background: Background = request.app.state.background
    return background


Working = Annotated[Background, Depends(_background)]
