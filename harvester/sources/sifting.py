"""Takes from each page what is new to the harvest."""

from dataclasses import dataclass, field

from harvester.records import Kind, Record
from harvester.sources.contract import BadRow, Deleted, Page
from harvester.sources.details import Details
from harvester.sources.failures import one_line
from harvester.sources.secrets import Secrets


@dataclass
class Batch:
    records: list[Record] = field(default_factory=list)
    bad_rows: list[BadRow] = field(default_factory=list)
    deleted: list[str] = field(default_factory=list)


class Sieve:
    """Drops repeats and unwanted kinds, and completes and scrubs the rest."""

    def __init__(self, details: Details, secrets: Secrets, kinds: tuple[Kind, ...]) -> None:
        self._details = details
        self._secrets = secrets
        self._kinds = kinds
        self._seen: set[str] = set()
        self._deleted: set[str] = set()

    def sift(self, page: Page, room: float, batch: Batch) -> None:
        """Adds at most `room` records. The batch is the caller's, so that it outlives an error in mid-page."""
        for item in page.items:
            if len(batch.records) >= room:
                return
            if isinstance(item, Deleted):
                self._add_deletion(item.id, batch)
            elif isinstance(item, BadRow):
                self._add(item, batch)
            elif item.id not in self._seen and (not self._kinds or item.kind in self._kinds):
                self._add(self._details.completed(item), batch)
                self._seen.add(item.id)

    def _add(self, item: Record | BadRow, batch: Batch) -> None:
        if isinstance(item, BadRow):
            batch.bad_rows.append(BadRow(*(one_line(self._secrets.scrub(text)) for text in (item.where, item.cause))))
        else:
            batch.records.append(self._secrets.scrub_record(item))

    def _add_deletion(self, record_id: str, batch: Batch) -> None:
        if record_id not in self._deleted:
            self._deleted.add(record_id)
            batch.deleted.append(record_id)
