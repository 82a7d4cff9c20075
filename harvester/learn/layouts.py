"""Reads labelled data in the layouts of WhoIsWho and S2AND."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import msgspec

from disambig.names import compatibility, parse_name
from harvester.errors import InputError
from harvester.records import Author, Record
from harvester.resolve.mention_table import RecordPosition
from harvester.sources import BadRow, InputFile


class Label(NamedTuple):
    place: RecordPosition
    block: str
    person: str
    """Empty for someone who is none of the labelled people."""


Labelled = tuple[list[Record], list[Label | BadRow]]


def read_whoiswho(papers_path: Path, truth_path: Path) -> Labelled:
    """Its labels name a paper and not a position, so the author whose name fits best is taken."""
    records = {
        key: _record(key, paper, [Author(a.get("name") or "", affiliations=_listed(a.get("org"))) for a in authors])
        for key, paper in _load(papers_path).items()
        if (authors := paper.get("authors"))
    }
    labels: list[Label | BadRow] = []
    for name, people in _load(truth_path).items():
        for person, papers in people.items() if isinstance(people, dict) else enumerate(people):
            for key in papers:
                position = _best_position(name, records[key]) if key in records else None
                if position is None:
                    labels.append(BadRow(f"paper {key}", f"no author fits the name {name}"))
                else:
                    labels.append(Label((records[key].key, position), name, str(person)))
    return list(records.values()), labels


def read_s2and(papers_path: Path, signatures_path: Path, clusters_path: Path) -> Labelled:
    papers = _load(papers_path)
    authors = {
        key: {author["position"]: Author(author["author_name"] or "") for author in paper["authors"] or ()}
        for key, paper in papers.items()
    }
    signatures = _load(signatures_path)
    for signature in signatures.values():
        info = signature["author_info"]
        authors.setdefault(str(signature["paper_id"]), {})[info["position"]] = _signed_author(info)
    records = {key: _record(key, papers.get(key, {}), [own[i] for i in sorted(own)]) for key, own in authors.items()}

    def labels() -> Iterator[Label | BadRow]:
        for person, cluster in _load(clusters_path).items():
            for signature_id in map(str, cluster["signature_ids"]):
                if signature_id not in signatures:
                    yield BadRow(f"cluster {person}", f"there is no signature {signature_id}")
                    continue
                key, info = str(signatures[signature_id]["paper_id"]), signatures[signature_id]["author_info"]
                yield Label((records[key].key, sorted(authors[key]).index(info["position"])), info["block"], person)

    return list(records.values()), list(labels())


def _load(path: Path) -> dict[str, Any]:
    try:
        # Labelled sets are larger than `read_bytes` allows.
        return msgspec.json.decode(b"".join(InputFile(path).chunks()), type=dict[str, Any])
    except msgspec.MsgspecError as error:
        raise InputError(f"{path}: {error}") from error


def _record(key: str, paper: dict[str, Any], authors: list[Author]) -> Record:
    year = str(paper.get("year") or "")
    return Record(
        source="labelled",
        id=key,
        title=paper.get("title") or "",
        abstract=paper.get("abstract") or "",
        keywords=_listed(paper.get("keywords")),
        venue=paper.get("venue") or paper.get("journal_name") or "",
        year=int(year) if year.isdecimal() else None,
        authors=authors,
    )


def _signed_author(info: dict[str, Any]) -> Author:
    given = " ".join(filter(None, [info.get("first"), info.get("middle")]))
    name = ", ".join(filter(None, [info.get("last"), given, info.get("suffix")]))
    return Author(name, affiliations=_listed(info.get("affiliations")), email=info.get("email") or "")


def _listed(value: str | list[str] | None) -> list[str]:
    return [item for item in ([value] if isinstance(value, str) else value or []) if item]


def _best_position(block: str, record: Record) -> int | None:
    """A block is named like `jing_zhang`."""
    *given, family = block.replace("_", " ").split() or [""]
    wanted = parse_name(f"{family}, {' '.join(given)}")
    names = (parse_name(author.name) for author in record.authors)
    fits = [compatibility(wanted, name) if wanted and name else 0.0 for name in names]
    return fits.index(max(fits)) if max(fits) else None
