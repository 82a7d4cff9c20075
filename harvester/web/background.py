"""The threads that work beside the requests. They start and stop with the server."""

import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from threading import Event, Thread
from typing import Annotated

from fastapi import Depends, FastAPI, Request
from fastapi.concurrency import run_in_threadpool

from harvester.api import Harvester
from harvester.web.jobs import Jobs
from harvester.web.refreshing import Refresher

PATIENCE_SECONDS = 20
"""A thread that takes longer to stop ends with the process, and its open transaction is rolled back."""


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
        threads = [Thread(target=task, daemon=True) for task in tasks]
        for thread in threads:
            thread.start()
        yield
        self._stopping.set()
        self.refresher.stop()
        self.jobs.stop()
        deadline = time.monotonic() + PATIENCE_SECONDS
        for thread in threads:
            await run_in_threadpool(thread.join, deadline - time.monotonic())

    def _run_schedules(self) -> None:
        self._store.schedules.run_forever(self._stopping, on_report=lambda _: self.refresher.wake())


def _background(request: Request) -> Background:
    background: Background = request.app.state.background
    return background


Working = Annotated[Background, Depends(_background)]
