"""A throw-away PostgreSQL server on loopback, from the local binaries."""

import os
import shutil
import socket
import subprocess
from pathlib import Path
from tempfile import mkdtemp
from uuid import uuid4

# PostgreSQL refuses to run as root.
ACCOUNT = "nobody" if os.geteuid() == 0 else None


def find_binaries():
    """Debian keeps them off the PATH."""
    places = [*filter(None, [shutil.which("initdb")]), *sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))]
    return Path(places[-1]).resolve().parent if places else None


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class PostgresqlServer:
    def __init__(self, binaries):
        self.binaries, self.folder, self.port = binaries, Path(mkdtemp()), free_port()
        self.databases = []

    def __enter__(self):
        if ACCOUNT:
            shutil.chown(self.folder, ACCOUNT)
        self._run("initdb", "--username=harvester", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync")
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder)

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k '' -c fsync=off"
        self._run("pg_ctl", "start", "--wait", "--log", self.folder / "log", "--options", options)

    def stop(self):
        self._run("pg_ctl", "stop", "--wait", "--mode=fast")

    def new_database(self, options="LOCALE_PROVIDER icu ICU_LOCALE 'en'"):
        """By default it sorts text as real servers do, and unlike SQLite."""
        self.databases.append(name := f"store_{uuid4().hex}")
        self.execute(f"CREATE DATABASE {name} TEMPLATE template0 {options}")
        return self._url(name)

    def drop_databases(self):
        while self.databases:
            self.execute(f"DROP DATABASE {self.databases.pop()} WITH (FORCE)")

    def execute(self, statement):
        import psycopg

        with psycopg.connect(self._url("postgres"), autocommit=True) as connection:
            connection.execute(statement)

    def _url(self, database):
        return f"postgresql://harvester:made-up-password@127.0.0.1:{self.port}/{database}"

    def _run(self, program, *arguments):
        command = [self.binaries / program, "--pgdata", self.folder / "data", *arguments]
        done = subprocess.run(command, user=ACCOUNT, cwd=self.folder, capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stderr
