"""The bundled example: made-up replies in the sites' real formats."""

from pathlib import Path

NAME = "Junhyeok Jang"
"""Two of the made-up people bear it."""


def replies() -> list[Path]:
    return sorted(path for path in (Path(__file__).parent / "replies").iterdir() if path.suffix != ".md")
