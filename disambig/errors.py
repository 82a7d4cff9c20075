"""The library's own error."""


class DisambigError(Exception):
    """A method, a model or labelled data cannot be used; the message says why."""


def describe_failure(error: Exception) -> str:
    """What a method's code raised, in one line."""
    return str(error) if isinstance(error, DisambigError) else f"{type(error).__name__}: {error}"
