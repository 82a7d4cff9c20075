"""Failures that a source raises to ask for a remedy. Any other `SourceError` ends one part of its harvest."""

from harvester.errors import SourceError


class TemporaryError(SourceError):
    """The same request may work in a moment: it is sent again, a few times."""


class TokenExpired(SourceError):
    """The source signs in again, and the request is repeated."""


class CursorExpired(SourceError):
    """The paging starts again from the first page."""


class QuotaSpent(SourceError):
    """The harvest stops, and the next run of the same query goes on from there."""


class KeyRefused(SourceError):
    """The key is wrong or has expired, so the query's other parts are not tried."""
