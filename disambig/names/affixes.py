"""Takes titles, degrees and generations off a name."""

from disambig.names.family import PARTICLES
from disambig.names.lexicon import rows, words
from disambig.names.nicknames import GIVEN_NAMES
from disambig.names.surnames import EAST_ASIAN

_SUFFIXES = {spelling: suffix for suffix, spellings in rows("suffixes", 2) for spelling in spellings.split()}
_TITLES = words("title")
_DEGREES = words("degree")
_SHORT_DEGREES = words("short_degree")
_FILLERS = words("filler")
AFFIXES = _TITLES | _DEGREES | _FILLERS | {*_SUFFIXES, "ph"}


def strip_affixes(pieces: list[list[str]], text: str) -> tuple[list[list[str]], str]:
    """The words between the commas that belong to the name itself, and its generation."""
    if len(pieces) > 1:
        pieces = _without_degrees(pieces)
    suffix = ""
    pieces = [[word for word in piece if word not in _FILLERS] for piece in pieces]
    for piece in reversed(pieces):
        if piece[-2:] == ["ph", "d"]:
            piece[-2:] = ["phd"]
        # Two words must remain, or the JR of "Smith JR" would go.
        while piece and sum(map(len, pieces)) > 2 and (piece[-1] in _SUFFIXES or piece[-1] in _DEGREES):
            suffix = _SUFFIXES.get(piece.pop(), suffix)
        while piece and piece[0] in _TITLES and _is_title(piece, sum(map(len, pieces)), text):
            del piece[0]
    return [piece for piece in pieces if piece], suffix


def _is_title(piece: list[str], word_count: int, text: str) -> bool:
    """In "MS Kim" and "Kim, MS" the letters are initials."""
    return len(piece) > 1 and (word_count > 2 or piece[0].capitalize() in text)


def _without_degrees(pieces: list[list[str]]) -> list[list[str]]:
    kept = [pieces[0]]
    for piece in pieces[1:]:
        letters = "".join(piece)
        is_degree = letters in _DEGREES or (letters in _SHORT_DEGREES and _is_whole_name(kept))
        if not is_degree and piece[0] not in _FILLERS:
            kept.append(piece)
    return kept


def _is_whole_name(pieces: list[list[str]]) -> bool:
    """True of "John Smith", after which M.D. is a degree, but not of "Olmedo Quiroga"."""
    first = pieces[0]
    if len(pieces) > 1 or (len(first) > 2 and first[-1] in _SUFFIXES):
        return True
    if len(first) > 1 and first[-1] in EAST_ASIAN and first[-2] not in PARTICLES:
        return True
    return len(first) > 1 and (first[0] in GIVEN_NAMES or first[0] in _TITLES or min(map(len, first)) == 1)
