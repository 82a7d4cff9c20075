"""The library's own error."""


class DisambigError(Exception):
    """A method, a model or labelled data cannot be used; the message says why."""
