"""Reports a site's error without a key."""

import re

_ECHO = re.compile(rb"<(?:key|client_id|token)>\s*(?:<!\[CDATA\[)?([^<\]\s]{8,500})", re.IGNORECASE)
_MOST_KEYS = 10
_NAMED_KEY = re.compile(r"((?:key|token|client_id|인증키)\s*[:=]\s*)[^\s&,;]+", re.IGNORECASE)


def without_echoed_keys(body: bytes) -> bytes:
    """A saved reply's keys are in no setting, so only the reply itself can tell what to hide."""
    for key in list(dict.fromkeys(_ECHO.findall(body)))[:_MOST_KEYS]:
        body = re.sub(rb"(?<!\w)%b(?!\w)" % re.escape(key), b"REDACTED", body)
    return body


def reported(*said: str, meaning: str = "") -> str:
    """The message for a site's error: its own words, then what they mean."""
    words = _NAMED_KEY.sub(r"\1REDACTED", " ".join(" ".join(said).split()))
    return f"the site reported an error: {words or 'no cause given'}" + (f" ({meaning})" if meaning else "")
