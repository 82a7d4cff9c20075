"""What the selector knows of a block: which fields it has, some statistics, and word2vec vectors of its fields."""

from functools import cached_property

import numpy as np

from disambig.arrays import Flags, Floats, Ints, membership, unit_rows
from disambig.batch import Batch
from disambig.features.fields import Field
from disambig.features.word_vectors import shipped_vectors

_COMMON_NAME, _RARE_NAME = 5.0, 7.0
_TOLD_IF_MISSING = ("co-authors", "affiliations", "abstracts", "venues", "full names")


class Description:
    """Every array has a row for each block of the batch."""

    def __init__(self, batch: Batch) -> None:
        self._batch = batch
        self._members = membership(batch.block_of)
        self.sizes = np.diff(batch.bounds)
        self.facts = {
            name: values.astype(np.float32) for name, values in (self._presence() | self._statistics()).items()
        }

    @property
    def fact_matrix(self) -> Floats:
        return np.column_stack(list(self.facts.values()))

    @cached_property
    def vectors(self) -> Floats:
        word2vec, fields = shipped_vectors("word2vec"), self._batch.fields
        described = fields.titles, fields.venue_words, fields.affiliation_words
        return np.hstack([unit_rows(self._members @ unit_rows(word2vec.of_field(field))) for field in described])

    def in_words(self, block: int) -> str:
        rarity = self.facts["name rarity"][block]
        name = "a common name" if rarity < _COMMON_NAME else "a rare name" if rarity > _RARE_NAME else "one name"
        missing = [field for field in _TOLD_IF_MISSING if self.facts[field][block] < 0.5]
        lacking = f", mostly without {' or '.join(missing)}" if missing else ""
        return f"{self.sizes[block]:,} mentions of {name}{lacking}"

    def _presence(self) -> dict[str, Floats]:
        """The share of the mentions that have each."""
        batch, fields = self._batch, self._batch.fields
        names, form_of = batch.table.names, batch.names.form_of
        flags = {
            "co-authors": _filled(fields.coauthors),
            "affiliations": _filled(fields.affiliation_words),
            "organisations": _filled(fields.organizations),
            "e-mail addresses": _filled(fields.emails),
            "ORCIDs": _filled(fields.orcids),
            "site ids": _filled(fields.site_ids),
            "titles": _filled(fields.titles),
            "keywords": _filled(fields.keywords),
            "venues": _filled(fields.venues),
            "abstracts": np.array([bool(work.abstract) for work, _ in batch.mentions]),
            "years": np.isfinite(batch.years),
            "full names": names.full[form_of],
            "decisions": np.isin(np.arange(len(batch)), list(batch.claims)),
            "patents": np.array([work.kind == "patent" for work, _ in batch.mentions]),
            "reports or projects": np.array([work.kind in ("report", "project") for work, _ in batch.mentions]),
            "Hangul or Han names": names.native[form_of],
            "Korean, Chinese or Japanese text": batch.table.scripts > 1,
        }
        return {name: self._mean(values) for name, values in flags.items()}

    def _statistics(self) -> dict[str, Floats]:
        batch, table, sizes = self._batch, self._batch.table, self.sizes
        names, form_of, starts = table.names, batch.names.form_of, batch.bounds[:-1]
        span = np.fmax.reduceat(batch.years, starts) - np.fmin.reduceat(batch.years, starts)
        return {
            "size": np.log(sizes),
            "name rarity": self._mean(np.minimum(names.rarity[form_of], 9)),
            "surname rarity": self._mean(names.family_rarity[form_of]),
            "East Asian names": self._mean(names.east_asian[form_of]),
            "name variety": -np.log(self._mean(np.bincount(form_of)[form_of]) / sizes),
            "rival names": self._mean(np.log(names.rivals[form_of])),
            "team size": self._mean(table.team_sizes),
            "year span": np.log1p(np.nan_to_num(span)),
            "topic cohesion": np.linalg.norm(table.block_topics, axis=1) / sizes,
            **self._links("co-author", batch.fields.coauthors),
            **self._links("institution", batch.fields.organizations),
            **self._links("venue", batch.fields.venues),
        }

    def _links(self, name: str, field: Field) -> dict[str, Floats]:
        """Of the graph in which mentions that share a token are linked."""
        links = field.matrix @ (np.bincount(field.matrix.indices, minlength=len(field.weights)) - 1)
        others = np.maximum(self.sizes - 1, 1)[self._batch.block_of]
        return {f"{name} links": self._mean(links > 0), f"{name} density": self._mean(np.minimum(links / others, 1))}

    def _mean(self, values: Floats | Ints | Flags) -> Floats:
        means: Floats = self._members @ values.astype(np.float64) / self.sizes
        return means


def _filled(field: Field) -> Flags:
    filled: Flags = np.diff(field.matrix.indptr) > 0
    return filled
