"""Imports files."""

from collections.abc import Iterable
from pathlib import Path

from harvester.collect.intake import BATCH_RECORDS, Intake
from harvester.errors import InputError
from harvester.progress import Progress
from harvester.results import Run
from harvester.sources import Source
from harvester.sources.reading import read_file
from harvester.store.bulk import chunks


def import_file(intake: Intake, path: Path, sources: Iterable[Source], progress: Progress) -> Run:
    """A file that cannot be read is no error here: its run tells why."""
    # A path need not be valid Unicode, but what is stored must be.
    run = intake.start("import", str(path).encode(errors="replace").decode())
    try:
        for items in chunks(read_file(path, sources), BATCH_RECORDS):
            intake.add(run, items)
            progress(path.name, run.got, None)
    except InputError as error:
        intake.finish(run, str(error).encode(errors="replace").decode())
    else:
        intake.finish(run)
    progress(path.name, run.got, run.got)
    return run
