"""Rebuilds the shipped name and word statistics: `python -m harvester.learn.statistics FOLDER...`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import disambig.names
from disambig.features.vector_training import train_word_vectors
from disambig.features.word_statistics import WordStatistics
from disambig.features.word_training import train_word_statistics
from disambig.labelled import LabelledSet
from disambig.models import SHIPPED
from disambig.works import Work
from harvester.learn.folders import load_labelled
from harvester.normalize.normalizer import Normalizer
from harvester.registry import Registry
from harvester.settings import Settings


def rebuild_statistics(folders: Sequence[Path]) -> None:
    sources = Registry(Settings.load()).sources.values()
    # An empty data folder keeps this user's own tables out of what is shipped.
    with TemporaryDirectory() as empty:
        normalizer = Normalizer(Path(empty))
        sets = [load_labelled(folder, sources, normalizer) for folder in folders]
    names = {name for labelled in sets for name in _coauthor_names(labelled)}
    disambig.names.write_name_counts(names, Path(disambig.names.__file__).parent / "tables")
    collections = [_works(labelled) for labelled in sets]
    train_word_statistics(collections, SHIPPED / "words", seed=0)
    train_word_vectors(collections, WordStatistics.load(SHIPPED / "words"), seed=0)


def _works(labelled: LabelledSet) -> list[Work]:
    return list({work.key: work for work, _ in labelled.mentions}.values())


def _coauthor_names(labelled: LabelledSet) -> set[str]:
    """The labelled names were picked for being common, and would skew the counts."""
    everyone = {author.name for work in _works(labelled) for author in work.authors}
    return everyone - {mention.author.name for mention in labelled.mentions}


if __name__ == "__main__":
    rebuild_statistics([Path(argument) for argument in sys.argv[1:]])
