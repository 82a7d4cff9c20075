"""Times searches and profiles over HTTP, against an empty endpoint, and counts their SQL queries.

python -m benchmarks.web STORE [--importing FILE]

STORE is made with `harvester import`. FILE is imported into a SQLite copy of it while the requests are timed again.
"""

import argparse
import random
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Thread
from urllib.parse import urlencode

import httpx
import numpy as np
from sqlalchemy import Engine, event

from harvester import Harvester, Search
from harvester.results import ProfileSummary
from harvester.web.access import Access
from harvester.web.server import Server

PING = "empty endpoint"
SAMPLE = 200
HARVESTER = [sys.executable, "-m", "harvester"]
Round = dict[str, str]


def make_rounds(store: Harvester, seed: int) -> list[Round]:
    """People are drawn in proportion to their works, so that large profiles and common names have their share."""
    profiles, chance = store.search(Search(), limit=None).profiles, random.Random(seed)
    drawn = chance.choices(profiles, [profile.works for profile in profiles], k=SAMPLE)
    return [requests_for(store, profile, chance) for profile in drawn]


def requests_for(store: Harvester, profile: ProfileSummary, chance: random.Random) -> Round:
    name, work = profile.name, store.profile(profile.id).works[0]
    slip = chance.randrange(len(name))
    searches = {
        "name": {"name": name},
        "name less a letter": {"name": name[:slip] + name[slip + 1 :]},
        "surname": {"name": name.partition(",")[0].split()[-1]},
        "institution": {"institution": next(iter(work.organizations), profile.institution)},
        "topic": {"topic": next(iter(profile.topics), "")},
        "kind and year": {"kind": work.kind, "from_year": str(work.year or 2000)},
    }
    return {
        PING: "/api/ping",
        **{f"API search: {kind}": f"/api/authors?{urlencode(fields)}" for kind, fields in searches.items()},
        "API profile": f"/api/authors/{profile.id}",
        "search page": f"/?{urlencode({'name': name})}",
        "profile page": f"/authors/{profile.id}",
    }


@contextmanager
def serving(store: str, port: int) -> Iterator[httpx.Client]:
    """Read-only, so that no audit runs in the background."""
    command = [*HARVESTER, "serve", "--db", store, "--port", str(port), "--read-only"]
    transport = httpx.HTTPTransport(retries=8)
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as server:
        try:
            with httpx.Client(base_url=f"http://127.0.0.1:{port}", transport=transport, timeout=60) as client:
                yield client
        finally:
            server.terminate()


def time_rounds(client: httpx.Client, rounds: list[Round]) -> dict[str, list[float]]:
    """In milliseconds. The kinds take turns, so that other load on the computer meets all alike."""
    times = defaultdict(list)
    for requests in rounds:
        for kind, path in requests.items():
            began = time.perf_counter()
            client.get(path).raise_for_status()
            times[kind].append(1000 * (time.perf_counter() - began))
    return times


def count_queries(store: Harvester, rounds: list[Round]) -> dict[str, list[int]]:
    statements, counts = [], defaultdict(list)
    event.listen(Engine, "before_cursor_execute", lambda _, __, statement, *rest: statements.append(statement))
    server = Server(store, Access(read_only=True), 0)
    Thread(target=server.run, daemon=True).start()
    with httpx.Client(base_url=server.url, timeout=60) as client:
        for kind, path in (request for requests in rounds for request in requests.items()):
            statements.clear()
            client.get(path).raise_for_status()
            counts[kind].append(sum(statement.startswith("SELECT") for statement in statements))
    server.stop()
    return counts


def report(title: str, times: dict[str, list[float]], counts: dict[str, list[int]]) -> None:
    empty = np.percentile(times[PING], 95)
    print(f"\n{title}: {len(times[PING])} requests of each kind\n")
    print("| Request | Median ms | 95th ms | Times empty | Slowest ms | Queries |\n|---|---|---|---|---|---|")
    for kind, own in times.items():
        median, high, slowest = np.percentile(own, [50, 95, 100])
        queries = "-".join(map(str, sorted({min(counts[kind]), max(counts[kind])})))
        print(f"| {kind} | {median:.1f} | {high:.1f} | {high / empty:.1f} | {slowest:.0f} | {queries} |", flush=True)


def time_while_importing(store: Harvester, records: Path, port: int, rounds: list[Round]) -> dict[str, list[float]]:
    times: dict[str, list[float]] = defaultdict(list)
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(copy := store.copy_to(Path(folder, "copy.db")), port) as client,
    ):
        client.follow_redirects = True  # The import may merge profiles.
        time_rounds(client, rounds[:5])
        with subprocess.Popen([*HARVESTER, "import", str(records), "--db", copy]) as importing:
            while importing.poll() is None:
                for kind, own in time_rounds(client, [rounds[len(times[PING]) % len(rounds)]]).items():
                    times[kind] += own
    if importing.returncode:
        sys.exit(f"the import ended with status {importing.returncode}")
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("store")
    parser.add_argument("--importing", type=Path)
    parser.add_argument("--port", type=int, default=8765)
    options = parser.parse_args()
    with Harvester(options.store) as store:
        status = store.status()
        print(f"{status.works:,} works, {status.mentions:,} mentions, {status.profiles:,} profiles")
        warming, rounds = make_rounds(store, 0)[:5], make_rounds(store, 1)
        counts = count_queries(store, rounds[:50])
    with serving(options.store, options.port) as client:
        time_rounds(client, warming)
        report("At rest", time_rounds(client, rounds), counts)
    if options.importing:
        with Harvester(options.store) as store:
            report("During an import", time_while_importing(store, options.importing, options.port, rounds), counts)


if __name__ == "__main__":
    main()
