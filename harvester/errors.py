"""Errors meant for users: each message is one line that names the cause.

HarvesterError
├── UsageError      the request itself is wrong
├── InputError      a file cannot be read
├── SourceError     a site refused, failed or sent something unreadable
├── MethodError     a method cannot be loaded, trained or run
├── StoreError      the store cannot be opened or written
├── NotFoundError   no such profile, record or decision
└── ContradictionError   a decision goes against an earlier one
"""


class HarvesterError(Exception):
    """Base of all errors that harvester raises on purpose."""


class UsageError(HarvesterError):
    """The request is wrong: an unknown source or method, an empty query, a bad setting."""


class InputError(HarvesterError):
    """A file cannot be read."""


class SourceError(HarvesterError):
    """A site refused, failed or sent something unreadable."""


class MethodError(HarvesterError):
    """A method cannot be loaded, trained or run."""


class StoreError(HarvesterError):
    """The store cannot be opened or written."""


class NotFoundError(HarvesterError):
    """What was asked for is not in the store."""


class ContradictionError(HarvesterError):
    """A decision goes against an earlier one, which the message names."""
