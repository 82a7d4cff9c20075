"""Checks of what a site asks."""

import json
import re
from contextlib import suppress
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from harvester.sources import Ability, Query, Request, SourceError
from harvester.testing.source_case import EXAMPLES, FILTERS, Case, OutOfReplies

_PLAIN_TEXT = "zebra fish"
_HOSTILE_TEXTS = (
    "zebra&evil=1#fish",
    "zebra\r\nX-Evil: fish",
    'zebra", "evil": "fish',
    'zebra" OR "a" "fish',
    "zebra) OR (a)) fish",
    "zebra fish\\",
    "zebra {0} {evil} %s %zz 얼룩말 🦓",
    "zebra/../?fish",
)


def check_abilities_change_the_request(case: Case) -> None:
    """A site that filters the hits itself shows it on the sample replies."""
    abilities = case.site().abilities
    bases = [fields for ability, fields in EXAMPLES.items() if ability in abilities]
    for ability in sorted(abilities - {"everything"}):
        before, after = _contrast(ability)
        pairs = ((Query(**base | before), Query(**base | after)) for base in [{}, *bases])
        differs = any(
            None not in (one := _effect(case, first), other := _effect(case, second)) and one != other
            for first, second in pairs
        ) or _filters_the_samples(case, after)
        case.require(differs, f"declares {ability!r}, which changes neither its request nor its sample's records")


def check_query_text_stays_text(case: Case) -> None:
    """No text adds a parameter, a header or a JSON member, or breaks out of the site's query language."""
    for name in sorted(case.site().abilities & {"words", "author", "institution"}):
        for text in _HOSTILE_TEXTS:
            # A site may refuse a text, and then sends nothing.
            for plain, hostile in zip(_requests(case, name, _PLAIN_TEXT), _requests(case, name, text), strict=False):
                case.require(_shape(hostile) == _shape(plain), f"{text!r} as {name} changes the request's structure")
                broken = _broken_expressions(plain, hostile)
                case.require(not broken, f"{text!r} as {name} leaves a quote or bracket open in {broken}")


def _contrast(ability: Ability) -> tuple[dict[str, Any], dict[str, Any]]:
    """The fields of two queries that differ only in what the ability searches by."""
    if ability in FILTERS:
        return FILTERS["years"] if ability == "days" else {}, FILTERS[ability]
    others: dict[Ability, dict[str, Any]] = {
        "words": {"words": "axolotl"},
        "author": {"author": "Erika Mustermann"},
        "institution": {"institution": "Unseen College"},
        "ror": {"institution": "https://ror.org/04h9pn542"},
        "orcid": {"orcid": "0000-0001-2345-6789"},
        "urls": {"urls": ("https://site.invalid/two",)},
        "dois": {"dois": ("10.5555/87654321",)},
    }
    return others[ability], EXAMPLES[ability]


def _effect(case: Case, query: Query) -> list[Request] | None:
    """The requests for the first page of each part; None if the site refuses the query."""
    site, sent = case.site(), list[Request]()
    if not set(query.needs()) <= site.abilities:
        return None
    with suppress(SourceError):
        for part in site.parts(query):
            with suppress(OutOfReplies, SourceError):
                case.first_page(part, case.replies, sent)
    return sent or None


def _filters_the_samples(case: Case, fields: dict[str, Any]) -> bool:
    if not case.replies:
        return False
    parts = case.site().parts(Query(**vars(case.plain_query()) | fields))
    return len(case.first_page(parts[0], case.replies).items) < len(case.sample_page().items)


def _requests(case: Case, name: str, text: str) -> list[Request]:
    fields: dict[str, Any] = {name: text}
    return _effect(case, Query(**fields)) or []


def _texts(request: Request) -> dict[str, str]:
    """Every value that the request carries, by its path through parameters, forms and JSON."""
    values: dict[str, Any] = {**dict(parse_qsl(urlsplit(request.url).query)), **request.params}
    if request.body is not None:
        body = request.body.decode(errors="replace")
        values["body"] = body if body.lstrip().startswith(("{", "[", "<")) else dict(parse_qsl(body))
    return _flattened("", values)


def _flattened(path: str, value: Any) -> dict[str, str]:
    if isinstance(value, str) and value.lstrip().startswith(("{", "[")):
        with suppress(ValueError):
            value = json.loads(value)
    if not isinstance(value, dict | list):
        return {path: str(value)}
    members = value.items() if isinstance(value, dict) else (("", member) for member in value)
    return {key: text for name, member in members for key, text in _flattened(f"{path}/{name}", member).items()}


def _shape(request: Request) -> object:
    url = urlsplit(request.url)
    has_line_break = bool(re.search(r"[\r\n]", "".join([request.url, *request.headers.values()])))
    return url.netloc, url.path.count("/"), url.fragment, set(request.headers), has_line_break, set(_texts(request))


def _broken_expressions(plain: Request, hostile: Request) -> list[str]:
    """A value is in a query language if it has such signs even for plain text."""
    expressions = [path for path, text in _texts(plain).items() if re.search(r'[:="(\[]', text)]
    return [text for path in expressions if not _is_balanced(text := _texts(hostile)[path])]


def _is_balanced(expression: str) -> bool:
    rest = re.sub(r'\\.|"(?:\\.|[^"\\])*"', "", expression, flags=re.DOTALL)
    while (shorter := re.sub(r"\([^()]*\)", "", rest)) != rest:
        rest = shorter
    return not re.search(r'["()]', rest)
