"""Turns a BibTeX value into plain text. Formulas stay as they are."""

import re
from functools import cache, lru_cache
from typing import Any

from harvester.sources import composed

# pylatexenc gets one command at a time: given whole values, it is slow and cuts them at a bare %.
_MARKUP = re.compile(
    r"\\(?P<escaped>[&%$#_{} ])"
    r"|(?P<formula>\$(?![\s0-9,.]++(?:[a-zA-Z]+\s|[-–]))(?:[^$\\]|\\.){1,300}+(?<!\s)\$(?![0-9]))"
    r"""|(?P<accented>\\(?:[`'^~=."] ?|[bcdHkrtuv](?: |(?=\{)))"""
    r"(?:\{\\?[^\W\d_]\}|\\[ij](?![a-zA-Z]) ?|[^\W\d_]))"
    r"|\\(?P<command>[a-zA-Z]++)(?:\{\}|(?P<argument>(?=\{))|(?P<blank> ))?"
    r"|\\(?P<sign>[^a-zA-Z])"
    r"|(?P<tie>(?<=[^\W\d]|[.}])~(?=[^\W\d]|[{\\]))"
    r"|[{}]"
)
_SIGNS = {"\\": " ", ",": " ", ";": " ", "-": "", "/": "", "!": "", "@": ""}
_SWITCHES = ("bf", "bfseries", "em", "it", "itshape", "protect", "relax", "rm", "sc", "sf", "sl", "tt")
_SYMBOLS = {
    "textasciicircum": "^",
    "textasciitilde": "~",
    "textbackslash": "\\",
    "textbar": "|",
    "textbraceleft": "{",
    "textbraceright": "}",
    "textgreater": ">",
    "textless": "<",
    "textunderscore": "_",
}


def from_latex(text: str) -> str:
    return composed(_MARKUP.sub(_plain, " ".join(text.split()))).strip()


def _plain(match: re.Match[str]) -> str:
    if match["accented"]:
        # An accent on a dotless i has no composed form.
        return _converted(re.sub(r"\\([ij])(?![a-zA-Z]) ?", r"\1", match["accented"]))
    if command := match["command"]:
        symbol = _SYMBOLS.get(command) or _converted(f"\\{command}{{}}{{}}")
        if command in _SWITCHES or (match["argument"] is not None and len(symbol) != 1):
            return ""
        return symbol or command + (match["blank"] or "")
    if sign := match["sign"]:
        return _SIGNS.get(sign, sign)
    return " " if match["tie"] else match["escaped"] or match["formula"] or ""


@lru_cache(maxsize=4096)
def _converted(command: str) -> str:
    try:
        return str(_converter().latex_to_text(command)).strip()
    except (AttributeError, IndexError, KeyError, TypeError, ValueError):
        return ""  # The converter trips over commands that lack their arguments.


@cache
def _converter() -> Any:
    from pylatexenc.latex2text import LatexNodes2Text

    return LatexNodes2Text()
