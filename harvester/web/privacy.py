"""What the public may see: no e-mail address, and no hidden profile."""

import re
from typing import Any, TypeVar, cast

import msgspec

from harvester.api import Harvester
from harvester.errors import NotFoundError
from harvester.web.context import Visitor

Value = TypeVar("Value")

_AT = r"(?: ?[@＠] ?|%40| ?[\[({]at[\])}] ?)"
_SIGNS = ("@", "＠", "%40", "at]", "at)", "at}", "AT]", "AT)", "AT}")
# Papers also write {ada, bo}@example.org for several people.
_EMAIL = re.compile(
    r"(?:\b(?:e-?mail(?: address(?:es)?)?|electronic address|mailto) ?: ?)?"
    rf"(?:\{{[^{{}}]{{1,200}}\}}|(?<![\w.+'-])[\w.+'-]+?){_AT}(?:[\w-]++\.)+[^\W\d_]{{2,}}",
    re.IGNORECASE,
)


def public(value: Value) -> Value:
    """A copy of the same type without e-mail addresses, however deep they lie."""
    return cast(Value, _without_emails(value))


def shown_to(visitor: Visitor, value: Value) -> Value:
    return value if visitor.can_write else public(value)


def check_visible(store: Harvester, visitor: Visitor, profile_id: int) -> None:
    """To the public, a hidden profile is like one that never was."""
    if not visitor.can_write and not store.is_listed(profile_id):
        raise NotFoundError(f"there is no profile {profile_id}")


def _without_emails(value: Any) -> Any:
    if isinstance(value, str):
        return _text(value)
    if isinstance(value, msgspec.Struct):
        return _struct(value)
    if isinstance(value, dict):
        return {_without_emails(key): _without_emails(item) for key, item in value.items() if key != "email"}
    if type(value) in (list, tuple):
        return type(value)(map(_without_emails, value))
    return value


def _struct(value: msgspec.Struct) -> msgspec.Struct:
    encoded = msgspec.json.encode(value).decode()
    if '"email"' not in encoded and not _has_sign(encoded):
        return value
    fields = msgspec.structs.asdict(value)
    cleared = {name: "" if name == "email" else _without_emails(item) for name, item in fields.items()}
    return msgspec.structs.replace(value, **cleared)


def _text(text: str) -> str:
    rest, removed = _EMAIL.subn("", text) if _has_sign(text) else (text, 0)
    return rest.strip(" ,;.") if removed else text


def _has_sign(text: str) -> bool:
    """Many times as quick as the pattern, and most texts have none."""
    return any(sign in text for sign in _SIGNS)
