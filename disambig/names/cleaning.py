"""Strips markup, footnote marks and asides from a name, and folds it to ASCII."""

import re
import unicodedata

from anyascii import anyascii

_FOOTNOTE = re.compile(r"<sup>.*?</sup>|\$\^.*?\$|[¹²³⁰-⁹ᵃ-ᵛ*†‡§¶#✉]|\S+@\S+|https?://\S+", re.IGNORECASE)
_TAG = re.compile(r"</?[a-zA-Z][^<>]*>")
# Patent offices spell out accents: "Ba{hacek over (z)}ant".
_SPELT_ACCENT = re.compile(r"\{[a-z ]+ over \((\w)\)\}", re.IGNORECASE)
_LOOSE_ACCENT = re.compile(r" [´¨ˇ˜] |[´¨ˇ˜¸~^?\ufffd\u00ad\u200b-\u200f\ufeff]")
_ASIDE = re.compile(r"[(\[]([^()\[\]]*)[)\]]|(?<!\S)[\"“‘']([^\"“”‘’']+)[\"”’'](?![^\s,])")
_AND_OTHERS = re.compile(
    r"\b(?:et\.? ?al(?:ii|ia)?|and others)\b\.?\s*$"
    r"|(?:(?<!\S)[외등]|외(?=\s*\d))\s*\d*\s*[인명]?\s*$|(?<!\S)[等他]\s*$|等$",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"(?<![^\s,])\d+(?![^\s,.])|(?<=[^\W\d_]{2})\d{1,2}(?=[\d,\s]*$)")
_APOSTROPHE = re.compile(r"['`\"]")
_STRAY_HYPHEN = re.compile(r"(?<![A-Za-z0-9])-|-(?![A-Za-z0-9])")
_NOT_OF_A_NAME = re.compile(r"[^A-Za-z0-9,-]+")
_MOST_ESCAPES = 3


def clean(text: str) -> tuple[str, str]:
    """The name proper, and the first aside that stood in brackets or quotes."""
    text = _SPELT_ACCENT.sub(r"\1", _unescape(text))
    if "\\" in text or "{" in text:
        text = _from_latex(text)
    text = _LOOSE_ACCENT.sub("", _TAG.sub("", _FOOTNOTE.sub(" ", text)))
    text = unicodedata.normalize("NFKC", text).replace("(주)", " 주식회사 ")
    aside = _ASIDE.search(text)
    name = _NUMBER.sub(" ", _AND_OTHERS.sub("", _ASIDE.sub(" ", text)))
    return name.strip(), (aside[1] or aside[2] or "").strip() if aside else ""


def to_ascii(text: str) -> str:
    """Keeps the case, commas and inner hyphens; all else parts words."""
    if not text.isascii():
        # Symbols would come out as words.
        text = anyascii("".join(c if unicodedata.category(c)[0] in "LMPN" else " " for c in text))
    return _NOT_OF_A_NAME.sub(" ", _STRAY_HYPHEN.sub(" ", _APOSTROPHE.sub("", text)))


def _unescape(text: str) -> str:
    if "&" not in text:
        return text
    from html import unescape

    for _ in range(_MOST_ESCAPES):
        text = unescape(text)
    return text


def _from_latex(text: str) -> str:
    from pylatexenc.latex2text import LatexNodes2Text

    try:
        return str(LatexNodes2Text(math_mode="remove").latex_to_text(text.replace("%", " ")))
    except (AttributeError, IndexError, KeyError, TypeError, ValueError):
        # The converter trips over macros that lack their arguments.
        return text
