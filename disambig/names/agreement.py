"""The grades of agreement between two names."""

from enum import IntEnum


class Agreement(IntEnum):
    """From weak to strong. Names that differ in several ways take the lowest grade that applies."""

    INCOMPATIBLE = 0
    """Never one person without an identifier: John and James, Jr. and III."""
    DOUBTFUL = 1
    """Perhaps a slip: Jeffrey and Jeffery, John A. and John B."""
    VARIANT = 2
    """Two romanisations: Jun-hyuk Chang and Junhyeok Jang. People mostly keep to one."""
    INITIAL = 3
    """J. and John, or J. and J."""
    NICKNAME = 4
    """Bill and William, Chris and Christopher, Sergei and Sergey."""
    ONE_SURNAME = 5
    """Olmedo and Olmedo Quiroga."""
    INITIALS = 6
    """J. A. and John Alan, or J. A. and J. A."""
    FIRST_NAME = 7
    """A middle name or suffix on one side only."""
    MIDDLE_INITIAL = 8
    """John A. and John Alan."""
    TRANSLITERATED = 9
    """One full name in two scripts: 장준혁 and Jun-hyuk Chang."""
    SAME = 10
    """The same full name, whatever the case, order, hyphens and diacritics."""
