"""Words for what went wrong in a source."""

from harvester.errors import HarvesterError

_LONGEST_MESSAGE = 300


def describe(error: BaseException, source: str) -> str:
    """An error raised on purpose speaks for itself; any other is laid at the plugin's door."""
    if isinstance(error, HarvesterError):
        return str(error) or type(error).__name__
    return f"the {source} plugin failed ({type(error).__name__}: {error})"


def one_line(message: str) -> str:
    """Short and printable, whatever a site sent."""
    line = " ".join("".join(char if char.isprintable() else " " for char in message).split())
    return line if len(line) <= _LONGEST_MESSAGE else line[: _LONGEST_MESSAGE - 1] + "…"
