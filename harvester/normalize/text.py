"""Turns what a site sent into plain text, keeping its spelling."""

import re
import unicodedata
from collections.abc import Callable
from html import unescape
from html.entities import html5
from importlib.resources import files


def read_table(name: str) -> list[list[str]]:
    """The rows of a word list in tables/, without its comments."""
    lines = files("harvester.normalize").joinpath(f"tables/{name}.tsv").read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("# ")]


_PLACEHOLDERS = {placeholder: real_spellings for placeholder, *real_spellings in read_table("placeholders")}
_LONGEST_PLACEHOLDER = max(map(len, _PLACEHOLDERS))
_TAG_LAYOUTS = {tag: layout for layout, tags in read_table("tags") for tag in tags.split()}
_ACCENTS = {command: chr(int(value, 16)) for kind, command, value in read_table("latex") if kind == "accent"}
_LETTERS = {command: value for kind, command, value in read_table("latex") if kind == "letter"}
_HEADINGS = "|".join(heading for (heading,) in read_table("abstract_headings"))
_MOST_LAYERS = 8

_TERMINAL_ESCAPE = re.compile(r"(?:\x1b\[|\x9b)[0-?]*+[ -/]*+[@-~]|\x1b\][^\x07\x1b]*+(?:\x07|\x1b\\)")
# Joiners (U+200C, U+200D) stay: Persian and Indic spellings need them.
_INVISIBLE = re.compile(
    r"[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u206f"
    r"\ud800-\udfff\ufeff\ufff9-\ufffb\ufffe\uffff\U000e0000-\U000e007f]"
)
# Unicode normalisation takes quadratic time in the length of a run of combining marks.
_PILE_OF_MARKS = re.compile(r"([^\w\s\x00-\x7f]{64})[^\w\s\x00-\x7f]+")
_ENTITY = re.compile(r"&(?:amp;)*(#[0-9]{1,7};|#[xX][0-9a-fA-F]{1,6};|[A-Za-z][A-Za-z0-9]{1,31};)")

_TAG = re.compile(
    r"<(?P<end>/?)(?P<prefix>(?:jats|mml|m|ce|xhtml|ns\d):)?(?P<name>[a-z][a-z0-9-]*+)"
    r"""(?P<rest>(?:\s++[\w:.-]++\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'|[^\s<>"']++))*+\s*+/?)>""",
    re.IGNORECASE,
)
_MARKS = re.compile(r"<!H[SE]>|<!\[CDATA\[|<!--[^<>]*-->|<\?[a-zA-Z][^<>]*\?>")
_HIDDEN_ELEMENT = re.compile(r"<((?:mml:)?annotation|script|style)\b[^<>]*+>[^<]*+</\1>", re.IGNORECASE)
_TEX_ELEMENT = re.compile(r"<((?:jats:)?tex-math)\b[^<>]*+>[^<]*+</\1>")
_MATHML = re.compile(r"<(?:mml:)?math\b")
_MATHML_INDENT = re.compile(r"(?<=>)\s++(?=</(?:mml:)?math>|</?(?:mml:)?m(?!ath|ark|ono)[a-z]++[\s/>])")
_TAGGED_HEADING = re.compile(
    rf"\A((?:\s*+<[^<>]++>)++)\s*+(?:{_HEADINGS})[\s:.]*+(?=</(?:\w+:)?(?:title|h\d|p|b|bold|strong)>)", re.IGNORECASE
)
_PLAIN_HEADING = re.compile(rf"\A(?:(?:{_HEADINGS})(?: ?[:：—] ?|\. |\Z))++", re.IGNORECASE)

_LATEX = re.compile(
    r"\$[^$]*+\$"
    r"|\\(?P<escaped>[&%#_])"
    r"|\\(?:emph|text(?:it|bf|sc|rm|tt|subscript|superscript))\{(?P<styled>[^{}]*+)\}"
    r"|(?P<brace>\{)?\\(?:"
    r"""(?P<accent>[`'^~=."]|[urHvdck](?=[ {])) ?(?P<inner>\{)?"""
    r"(?:\\(?P<dotless>[ij])(?![a-zA-Z])(?: |\{\})?|(?P<base>[^\W\d_]))(?(inner)\})"
    r"|(?P<letter>[a-zA-Z]++)(?:\{\}| (?=[a-z]))?"
    r")(?(brace)\})"
)
_ESCAPED_APOSTROPHE = re.compile(r"(?<=\b[ODLd])\\'(?=[A-Z][a-z])")


def clean_text(text: str) -> str:
    """Plain NFC text on one line, without markup. A placeholder becomes empty."""
    if not _is_plain(text):
        text = _peel(text, _plain_layer)
    return _unless_placeholder(text)


def clean_title(text: str) -> str:
    """As `clean_text`, and reads LaTeX accents: for titles and names."""
    text = clean_text(text)
    if "\\" not in text:
        return text
    return _unless_placeholder(_peel(text, lambda layer: _plain_layer(_without_latex(layer))))


def clean_abstract(text: str) -> str:
    """As `clean_text`, and drops a heading that only says "Abstract"."""
    if text.lstrip().startswith(("<", "&")):
        text = _TAGGED_HEADING.sub(r"\1", _ENTITY.sub(_entity_text, text))
    text = clean_text(text)
    if not _PLAIN_HEADING.match(text):
        return text
    return _unless_placeholder(_peel(text, lambda layer: _PLAIN_HEADING.sub("", _plain_layer(layer))))


def visible_text(text: str) -> str:
    """Without control characters and surplus white space, but with anything that looks like markup."""
    if not text.isprintable():
        text = _INVISIBLE.sub("", _TERMINAL_ESCAPE.sub("", text))
    return " ".join(text.split())


def _is_plain(text: str) -> bool:
    return (
        "<" not in text
        and ("&" not in text or ";" not in text)
        and text.isprintable()
        and "  " not in text
        and text.strip() == text
        and (text.isascii() or unicodedata.is_normalized("NFC", text))
    )


def _unless_placeholder(text: str) -> str:
    if len(text) > _LONGEST_PLACEHOLDER:
        return text
    real_spellings = _PLACEHOLDERS.get(text.lower())
    return text if real_spellings is None or text in real_spellings else ""


def _peel(text: str, remove_layer: Callable[[str], str]) -> str:
    """Removes layers until none is left: an escaped tag, say, is two."""
    for _ in range(_MOST_LAYERS):
        peeled = remove_layer(text)
        if peeled == text:
            return text
        text = peeled
    # No real text is nested this deep. Breaking its markup keeps the cost linear and the result stable.
    return _plain_layer(re.sub(r"[<&\\]", " ", text))


def _plain_layer(text: str) -> str:
    if "&" in text:
        text = _ENTITY.sub(_entity_text, text)
    if "<" in text:
        text = _without_tags(text)
    text = visible_text(text)
    if text.isascii() or unicodedata.is_normalized("NFC", text):
        return text
    return unicodedata.normalize("NFC", _PILE_OF_MARKS.sub(r"\1", text))


def _entity_text(match: re.Match[str]) -> str:
    name = match[1]
    return unescape(f"&{name}") if name.startswith("#") else html5.get(name, f"&{name}")


def _without_tags(text: str) -> str:
    if "<![CDATA[" in text:
        text = text.replace("]]>", "")
    text = _HIDDEN_ELEMENT.sub("", _MARKS.sub("", text))
    if _MATHML.search(text):
        text = _MATHML_INDENT.sub("", _TEX_ELEMENT.sub("", text))
    closed = {tag["name"].lower() for tag in _TAG.finditer(text) if tag["end"]}
    if text.startswith(("<p>", "<P>")):
        closed.add("p")
    return _TAG.sub(lambda tag: _tag_text(tag, closed), text)


def _tag_text(tag: re.Match[str], closed: set[str]) -> str:
    name = tag["name"].lower()
    # A lone <B> or <p> is a physicist's mean value.
    is_known = name in _TAG_LAYOUTS and (len(name) > 1 or name in closed or tag["rest"])
    if not (is_known or tag["prefix"]):
        return tag[0]
    return " " if _TAG_LAYOUTS.get(name) == "block" else ""


def _without_latex(text: str) -> str:
    return _LATEX.sub(_latex_text, _ESCAPED_APOSTROPHE.sub("'", text))


def _latex_text(match: re.Match[str]) -> str:
    if match["accent"]:
        return (match["dotless"] or match["base"]) + _ACCENTS[match["accent"]]
    if match["letter"]:
        return _LETTERS.get(match["letter"], match[0])
    return match["escaped"] or match["styled"] or match[0]
