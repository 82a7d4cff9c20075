"""Strategies that spoil a sample: its bytes, its JSON values or its XML elements."""

import json
from contextlib import suppress

from hypothesis import strategies as st
from lxml import etree

HUGE = "9" * 5000
SIGNS = [*'{}[]()<>&",;:=#@$%\\/|.-~ \t\r\n\0', "²", "٣", "가", "\u0301", "\ufeff", "\x85"]
WORDS = ["", " and ", "null", "1e999", "9" * 30, HUGE, "\nER  -\n", "\nAU ", "\\href", "\\ud800", "&#xD800;", "<!--"]
INSERTS = [text.encode() for text in SIGNS + WORDS] + [b"\xff", b"\xed\xa0\x80", b"\xff\xfe"]
TEXTS = ["", " ", "-1", "0", "²", "(", "[", ",", ";", "/", ".", "a", "9" * 30, HUGE]
# Numbers that `json.dumps` cannot write stand in as text.
LITERALS = ["1e999", "NaN", HUGE]
VALUES = [None, True, 0, -1, 1.5, 10**30, [], {}, [None], [[]], [{}], [1], ["a"], {"a": 1}, "\0", "\ud800", *TEXTS]
VALUES += [f"literal {literal}" for literal in LITERALS]
REMOVED = object()


def mangled(sample):
    """Mostly still well formed, if the sample is JSON or XML, so that the parser behind is reached."""
    with suppress(ValueError):
        count = len(json_places(json.loads(sample)))
        return changed(sample, with_json_value, count, [REMOVED, *VALUES]) | edited(sample)
    with suppress(etree.XMLSyntaxError):
        count = len(list(etree.fromstring(sample).iter("*")))
        return changed(sample, with_xml_change, count, XML_CHANGES) | edited(sample)
    return edited(sample)


def edited(sample):
    """Cut, or with bytes changed, left out or put in."""
    removals = st.sampled_from([0, 0, 1, 1, 5, 30, len(sample)])
    edit = st.tuples(st.integers(0, len(sample)), removals, st.sampled_from(INSERTS) | st.binary(max_size=3))

    def apply(edits):
        content = sample
        for start, removed, inserted in edits:
            content = content[:start] + inserted + content[start + removed :]
        return content

    return st.lists(edit, min_size=1, max_size=5).map(apply)


def changed(sample, change, count, choices):
    def apply(changes):
        content = sample
        for place, choice in changes:
            with suppress(ValueError):  # An earlier change wrote a number that cannot be read back.
                content = change(content, place, choice)
        return content

    return st.lists(st.tuples(st.integers(0, count), st.sampled_from(choices)), min_size=1, max_size=4).map(apply)


def json_places(value):
    members = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    return [place for key, member in members for place in [(value, key), *json_places(member)]]


def with_json_value(content, place, value):
    document = [json.loads(content)]
    places = json_places(document)
    holder, key = places[place % len(places)]
    if value is not REMOVED:
        holder[key] = value
    elif holder is not document:
        del holder[key]
    text = json.dumps(document[0])
    for literal in LITERALS:
        text = text.replace(f'"literal {literal}"', literal)
    return text.encode()


def remove(element):
    if element.getparent() is not None:
        element.getparent().remove(element)


def with_text(text):
    return lambda element: setattr(element, "text", text)


def with_attributes(text):
    return lambda element: element.attrib.update(dict.fromkeys(element.attrib, text))


XML_CHANGES = [
    remove,
    lambda element: element.clear(),
    lambda element: element.attrib.clear(),
    lambda element: element.insert(0, etree.Comment("note")),
    *map(with_text, TEXTS),
    *map(with_attributes, ["", "²", "-1", HUGE]),
]


def with_xml_change(content, place, change):
    root = etree.fromstring(content)
    elements = list(root.iter("*"))
    change(elements[place % len(elements)])
    return etree.tostring(root, encoding="utf-8")
