"""Finds the installed plugins, and the sources and methods that they register."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import EntryPoint, entry_points
from inspect import isabstract
from typing import TypeVar

import pluggy

from disambig.method import MethodSpec
from harvester import hooks
from harvester.errors import UsageError
from harvester.settings import Settings
from harvester.sources import Site, Source
from selector import AUTO as AUTO
from selector import SELECTOR

log = logging.getLogger(__name__)
Entry = TypeVar("Entry")


class Registry:
    """A plugin that fails is logged by name, listed in `failures`, and stops nothing else."""

    def __init__(self, settings: Settings) -> None:
        self.sources: dict[str, Source] = {}
        self.methods: dict[str, MethodSpec] = {}
        self.failures: dict[str, str] = {}
        self._settings = settings
        manager = pluggy.PluginManager(hooks.GROUP)
        manager.add_hookspecs(hooks)
        for entry in sorted(entry_points(group=hooks.GROUP), key=_built_in_first):
            with self._reporting_failure(entry.name):
                plugin = entry.load()
                manager.register(plugin, f"{entry.name} ({entry.value})")
                try:
                    manager.hook.register_sources(register=self._add_source)
                    manager.hook.register_methods(register=self._add_method)
                finally:
                    # One plugin at a time, so that a failure can be laid at the right door.
                    manager.unregister(plugin)

    def site(self, name: str) -> Site:
        return _named("source to search", name, {site.name: site for site in self.sites()})

    def sites(self) -> list[Site]:
        return [source for source in self.sources.values() if isinstance(source, Site)]

    def method(self, name: str = AUTO) -> MethodSpec:
        spec = _named("method", name, {AUTO: SELECTOR, **self.methods})
        if missing := spec.missing_modules():
            raise UsageError(f"the method {name} needs {', '.join(missing)}. {spec.install_hint}".strip())
        return spec

    def _add_source(self, source: type[Source]) -> None:
        if not (isinstance(source, type) and issubclass(source, Source)) or isabstract(source):
            raise TypeError(f"{source!r} is not a complete subclass of Source")
        required = ["name", "description", *(["default_url", "abilities"] if issubclass(source, Site) else [])]
        if lacking := [attribute for attribute in required if not hasattr(source, attribute)]:
            raise TypeError(f"{source.__name__} does not declare {', '.join(lacking)}")
        if source.name in self.sources:
            raise ValueError(f"there is a source named {source.name} already")
        if issubclass(source, Site):
            self.sources[source.name] = source(self._settings.site_values(source))
        else:
            self.sources[source.name] = source()

    def _add_method(self, spec: MethodSpec) -> None:
        if not isinstance(spec, MethodSpec):
            raise TypeError(f"{spec!r} is not a MethodSpec")
        if spec.name in (AUTO, *self.methods):
            raise ValueError(f"there is a method named {spec.name} already")
        self.methods[spec.name] = spec

    @contextmanager
    def _reporting_failure(self, plugin: str) -> Iterator[None]:
        try:
            yield
        except (Exception, SystemExit) as error:
            self.failures[plugin] = f"{type(error).__name__}: {error}"
            log.warning("the plugin %s failed to load: %s", plugin, self.failures[plugin])


def _built_in_first(entry: EntryPoint) -> tuple[bool, str]:
    return not (entry.dist and entry.dist.name == "author-harvester"), entry.name


def _named(what: str, name: str, entries: dict[str, Entry]) -> Entry:
    if name not in entries:
        raise UsageError(f"there is no {what} named {name!r}; choose from {', '.join(entries)}")
    return entries[name]
