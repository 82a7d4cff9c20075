"""A user's text as search terms: nothing in it is left to act as an operator."""

import re
import unicodedata

from harvester.sources import Record, SourceError

# No site documents an escape for these.
_SIGNS = re.compile(r"""["“”()\[\]{}<>|!*?~^:;,+$#&=@%/\\]""")
_OPERATOR_WORDS = {"AND", "OR", "NOT", "ANDNOT", "TO"}
_STOP_WORDS = {"a", "an", "and", "andnot", "at", "by", "for", "in", "is", "not", "of", "on", "or", "the", "to", "with"}
_INITIALS = re.compile(r"(?:[A-Z][.-]*){1,3}")


def words_in(text: str) -> list[str]:
    """Raises `SourceError` for a text of signs alone, which would otherwise ask for everything."""
    words = [word.strip("-'.") for word in _SIGNS.sub(" ", text).split() if any(map(str.isalnum, word))]
    if text.strip() and not words:
        raise SourceError(f"{text!r} holds no word to search for")
    return [word.lower() if word in _OPERATOR_WORDS else word for word in words]


def phrase(text: str) -> str:
    return " ".join(words_in(text))


def keywords(text: str) -> list[str]:
    """Without the words that sites do not index, and that would match nothing if each word is required."""
    words = words_in(text)
    return [word for word in words if word.lower() not in _STOP_WORDS] or words


def family_and_given(name: str) -> tuple[str, str]:
    """From `Ok, Seoyun`, `Seoyun Ok`, `Ok SY` or `Ada van Quill`."""
    family, _, given = name.partition(",")
    if family.strip() and given.strip():
        return phrase(family), phrase(given)
    words = words_in(name)
    if len(words) > 1 and _INITIALS.fullmatch(words[-1]) and not name.isupper():
        return " ".join(words[:-1]), words[-1]
    particles = (at for at, word in enumerate(words) if word.islower() and not name.islower())
    start = next(particles, len(words) - 1)
    return " ".join(words[start:]), " ".join(words[:start])


def given_first(name: str) -> str:
    family, given = family_and_given(name)
    return f"{given} {family}".strip()


def holds_words(text: str, wanted: str) -> bool:
    """Whether each keyword starts a word of the text, whatever the case and accents."""
    words = folded(text)
    return all(folded(word) in words for word in keywords(wanted))


def names_author(record: Record, wanted: str) -> bool:
    """Whether an author has the family name and the first initial, in any order. True if no name is wanted."""
    family, given = family_and_given(wanted)
    names = [folded(name) + " " for author in record.authors for name in (author.name, *author.other_names)]
    surname, initial = folded(family) + " ", folded(given)[:2]
    return not wanted.strip() or any(surname in name and initial in name.replace(surname, " ", 1) for name in names)


def folded(text: str) -> str:
    # One by one, since putting a long run of accents in order takes quadratic time.
    parts = text if text.isascii() else "".join(unicodedata.normalize("NFKD", letter) for letter in text)
    letters = (letter for letter in parts if not unicodedata.combining(letter))
    return re.sub(r"\W+", " ", f" {''.join(letters).casefold()}")
