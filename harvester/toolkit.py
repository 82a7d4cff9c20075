"""The part of the public API that needs no store. Each job imports its own heavy libraries when it is called."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from disambig.works import Affiliation
from harvester.normalize.affiliations import import_registry, update_registry
from harvester.normalize.affiliations.download import ZENODO_URL
from harvester.normalize.cleaning import clean_record
from harvester.normalize.normalizer import Normalizer
from harvester.progress import Progress, no_progress
from harvester.records import Record
from harvester.registry import AUTO, Registry
from harvester.results import Clustered, MethodInfo, SourceInfo
from harvester.settings import Settings
from harvester.sources import BadRow, Site, missing_settings, setting_variable
from harvester.sources.reading import read_file

if TYPE_CHECKING:
    from harvester.resolve.running import ChosenMethod

FilePath = str | PathLike[str]


class Toolkit:
    """Converts and clusters files, and tells what is installed. Warnings go to the logger `harvester`."""

    def __init__(self, settings: Settings | None = None, *, progress: Progress = no_progress) -> None:
        self.settings = settings or Settings.load()
        self._progress = progress

    def sources(self) -> list[SourceInfo]:
        """Sites first, then file formats."""
        return [
            SourceInfo(
                name=source.name,
                description=source.description,
                kinds=list(source.kinds),
                abilities=sorted(source.abilities) if isinstance(source, Site) else [],
                missing_settings={setting_variable(source, s.name): s.help for s in missing_settings(source)}
                if isinstance(source, Site)
                else {},
            )
            for source in sorted(self._registry.sources.values(), key=lambda s: (not isinstance(s, Site), s.name))
        ]

    def methods(self) -> list[MethodInfo]:
        return [
            MethodInfo(
                name=spec.name,
                description=spec.description,
                ready=not spec.missing_modules(),
                install_hint=spec.install_hint,
                default=spec is self._registry.method(AUTO),
            )
            for spec in self._registry.methods.values()
        ]

    def convert(self, path: FilePath) -> Iterator[Record | BadRow]:
        """A file's records, cleaned, in order and with repeats. Raises `InputError` if none can be read."""
        items = read_file(Path(path), self._registry.sources.values())
        return (clean_record(item) if isinstance(item, Record) else item for item in items)

    def cluster(self, path: FilePath, *, only: FilePath | None = None, method: str = AUTO, jobs: int = 1) -> Clustered:
        """Finds the people in a file. `only` is a table of the `record, position` to cluster."""
        from harvester.resolve.unstored import cluster_file

        sources = self._registry.sources.values()
        only_path = None if only is None else Path(only)
        return cluster_file(
            Path(path), only_path, sources, self._normalizer, self._method(method), jobs, self._progress
        )

    def match_affiliations(self, texts: Iterable[str]) -> Iterator[Affiliation]:
        return map(self._normalizer.affiliation, texts)

    def load_ror(self, path: FilePath | None = None) -> int:
        """Indexes a ROR dump, or downloads the newest if no file is given. Returns the number of organisations."""
        if path is not None:
            return import_registry(Path(path), self.settings.data_dir)
        return update_registry(
            self.settings.data_dir,
            url=self.settings.ror_url or ZENODO_URL,
            on_progress=lambda done, total: self._progress("downloading ROR", done, total),
        )

    @cached_property
    def _registry(self) -> Registry:
        return Registry(self.settings)

    @property
    def _normalizer(self) -> Normalizer:
        """Made anew for each job, so that it sees the latest tables."""
        return Normalizer(self.settings.data_dir)

    def _method(self, name: str) -> "ChosenMethod":
        from harvester.resolve.running import ChosenMethod

        return ChosenMethod(self._registry.method(name), self.settings.models_dir)
