"""The part of the public API that needs no store. Each job imports its own heavy libraries when it is called."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from disambig.method import MethodSpec
from disambig.works import Affiliation
from harvester.arguments import one_or_many, refuse_lists
from harvester.errors import UsageError
from harvester.normalize.affiliations import import_registry, update_registry
from harvester.normalize.affiliations.download import ZENODO_URL
from harvester.normalize.cleaning import clean_record
from harvester.normalize.normalizer import Normalizer
from harvester.progress import Progress, no_progress
from harvester.records import Record
from harvester.registry import AUTO, Registry
from harvester.results import Clustered, Evaluation, MethodInfo, ProfileEvaluation, SourceInfo
from harvester.settings import Settings
from harvester.sources import BadRow, Site, setting_variable
from harvester.sources.contract import missing_settings
from harvester.sources.reading import read_file

if TYPE_CHECKING:
    from disambig.labelled import LabelledSet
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
                default=spec.name == AUTO,
            )
            for spec in (self._registry.method(AUTO), *self._registry.methods.values())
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

    def train(
        self, *folders: FilePath, methods: str | Sequence[str] = (), seed: int = 0, output: FilePath | None = None
    ) -> dict[str, Path]:
        """Fits the named methods, or all and the selector, on labelled folders. Returns each new model's folder.

        Models in the data folder, where they go by default, are used from then on in place of the shipped ones.
        """
        from harvester.learn.training import Training

        refuse_lists(folders, "train", "folders")
        specs, models_dir = self._named_or_ready(methods), self.settings.models_dir
        training = Training(list(self._registry.methods.values()), models_dir, Path(output or models_dir), seed)
        training.run(specs, self._labelled(folders), strict=bool(methods))
        return training.trained

    def evaluate(self, *folders: FilePath, methods: str | Sequence[str] = (), jobs: int = 1) -> list[Evaluation]:
        """Scores the named methods, or all that are ready, on each labelled folder: overall and by facet."""
        from harvester.learn.evaluation import evaluate_method

        refuse_lists(folders, "evaluate", "folders")
        chosen = [self._method(spec.name) for spec in self._named_or_ready(methods)]
        sets = self._labelled(folders)
        return [
            row for labelled in sets for one in chosen for row in evaluate_method(labelled, one, jobs, self._progress)
        ]

    def evaluate_profiles(self, *folders: FilePath) -> list[ProfileEvaluation]:
        """Scores the placing of new mentions, and the audit, on each labelled folder."""
        from harvester.learn.evaluation import evaluate_profile_tasks

        refuse_lists(folders, "evaluate_profiles", "folders")
        return [evaluate_profile_tasks(labelled, self._method(AUTO)) for labelled in self._labelled(folders)]

    def match_affiliations(self, texts: str | Iterable[str]) -> Iterator[Affiliation]:
        return map(self._normalizer.affiliation, one_or_many(texts))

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

    def _labelled(self, folders: Sequence[FilePath]) -> list["LabelledSet"]:
        from harvester.learn.folders import load_labelled

        if not folders:
            raise UsageError("name at least one folder of labelled data")
        sets, normalizer = [], self._normalizer
        for done, folder in enumerate(folders):
            self._progress("reading labelled data", done, len(folders))
            sets.append(load_labelled(Path(folder), self._registry.sources.values(), normalizer))
        self._progress("reading labelled data", len(folders), len(folders))
        return sets

    def _named_or_ready(self, names: str | Sequence[str]) -> list[MethodSpec]:
        chosen = one_or_many(names) or [info.name for info in self.methods() if info.ready]
        return [self._registry.method(name) for name in chosen]

    def _method(self, name: str) -> "ChosenMethod":
        from harvester.resolve.running import ChosenMethod

        return ChosenMethod(
            self._registry.method(name), self.settings.models_dir, tuple(self._registry.methods.values())
        )
