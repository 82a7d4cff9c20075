"""Takes an affiliation string apart."""

from pathlib import Path
from typing import Self

import msgspec

from disambig.works import Affiliation, Institution
from harvester.normalize.affiliations.organization import Organization
from harvester.normalize.affiliations.tables import built_in_files, read_tables, user_files
from harvester.normalize.affiliations.vocabulary import Vocabulary, spell


class AffiliationMatcher:
    def __init__(self, vocabulary: Vocabulary, organizations: list[Organization]) -> None:
        self._vocabulary = vocabulary
        self._named = {"".join(vocabulary.stems(n)): o for o in organizations for n in (o.name, *o.aliases)}

    @classmethod
    def open(cls, data_dir: Path) -> Self:
        tables = read_tables(built_in_files() + user_files(data_dir))
        index = data_dir / "ror.index"
        registry = msgspec.msgpack.decode(index.read_bytes(), type=list[Organization]) if index.exists() else []
        return cls(Vocabulary(tables.words), registry + tables.organizations)

    def parse(self, text: str) -> Affiliation:
        parts = [self._vocabulary.words(part) for part in text.split(",")]
        keys = ["".join(word.stem for word in part) for part in parts]
        found = [self._named[key] for key in keys if key and key in self._named]
        main = next((part for part in parts if any(word.kind == "institution" for word in part)), parts[0])
        words = self._vocabulary.words(found[0].name) if found else main
        cleaned = spell([word for word in words if word.kind != "legal"])
        return Affiliation(text, tuple(Institution(o.id, o.name, o.parents) for o in found), cleaned)
