"""Tells the format that a file's name promises."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from harvester.errors import UsageError

_SUFFIXES = {"csv": ".csv", "jsonl": ".jsonl", "bibtex": ".bib", "ris": ".ris", "csl-json": ".json"}
# Listed, since a suffix such as .txt, .tmp or .2024 promises nothing.
_NEVER_WRITTEN = (
    *(".tsv", ".tab", ".xls", ".xlsx", ".xlsm", ".ods", ".parquet", ".db", ".sqlite"),
    *(".ndjson", ".xml", ".yaml", ".yml", ".bibtex", ".nbib", ".enw", ".html", ".htm", ".pdf", ".doc", ".docx"),
    *(".gz", ".bz2", ".xz", ".zst", ".zip", ".7z", ".tar", ".tgz"),
)


def format_by_name(path: str | PathLike[str] | None, formats: Sequence[str]) -> str:
    """The first of `formats` if the name promises none. A name that promises some other format is refused."""
    suffix = Path(path or "").suffix.lower()
    offered = {_SUFFIXES[name]: name for name in formats}
    if suffix not in offered and suffix in (*_SUFFIXES.values(), *_NEVER_WRITTEN):
        advice = f"end the name in {' or '.join(offered)}" + ", or give --format" * (len(formats) > 1)
        raise UsageError(f"{path}: this command writes no {suffix} file; {advice}")
    return offered.get(suffix, formats[0])
