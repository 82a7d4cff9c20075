"""The tokens and errors of KISTI's API Gateway."""

import base64
import json
from datetime import datetime
from typing import Any

from harvester.sources import (
    Element,
    KeyRefused,
    Reply,
    SourceError,
    TemporaryError,
    Token,
    TokenExpired,
    parse_json,
    parse_xml,
    text_at,
)

from ..common.replies import reported, without_echoed_keys

_PUBLIC_IV = b"jvHJ1EFA0IXBrxxz"
_KEY_BYTES = 32
_TOKEN_SECONDS = 2 * 3600
_ERRORS: dict[str, tuple[type[SourceError], str]] = {
    "E4002": (SourceError, "a parameter is missing"),
    "E4006": (KeyRefused, "the key is wrong, or this IP address is not registered"),
    "E4007": (SourceError, "the search field is unknown"),
    "E4008": (SourceError, "the target is unknown"),
    "E4009": (SourceError, "the action is unknown"),
    "E4103": (TokenExpired, "the token is wrong or has expired"),
    "E4104": (KeyRefused, "the account is not approved"),
    "E4105": (KeyRefused, "the client id is wrong"),
    "E4106": (TokenExpired, "the refresh token is wrong or has expired"),
    "E4107": (KeyRefused, "the MAC address is not the registered one"),
    "E4290": (TemporaryError, "too many requests"),
    "E4302": (SourceError, "this kind of record is not granted to the account"),
    "E5001": (SourceError, "the key and the client id may be swapped"),
}


def encrypted_account(key: str, mac: str) -> str:
    from cryptography.hazmat.primitives import padding
    from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes

    if (length := len(key.encode())) != _KEY_BYTES:
        raise KeyRefused(f"the key has {length} characters, not {_KEY_BYTES}; the one with 64 is the client id")
    account = {"datetime": f"{datetime.now():%Y%m%d%H%M%S}", "mac_address": mac.upper().replace(":", "-")}
    padder = padding.PKCS7(algorithms.AES.block_size).padder()
    padded = padder.update(json.dumps(account, separators=(",", ":")).encode()) + padder.finalize()
    encryptor = Cipher(algorithms.AES(key.encode()), modes.CBC(_PUBLIC_IV)).encryptor()
    return base64.urlsafe_b64encode(encryptor.update(padded) + encryptor.finalize()).decode()


def read_token(reply: Reply) -> Token:
    if not _is_json(reply):
        read_result(reply)
    elif isinstance(token := _read_json(reply).get("access_token"), str) and token:
        return Token(token, _TOKEN_SECONDS)
    raise SourceError("the reply holds no token")


def read_result(reply: Reply) -> Element:
    """The root of a reply that reports no error."""
    if _is_json(reply):
        _read_json(reply)
        raise SourceError("the reply is no result of ScienceON's")
    root = parse_xml(without_echoed_keys(reply.body))
    code, status = text_at(root, ".//errorCode"), text_at(root, "resultSummary/statusCode")
    if code or status not in ("", "200"):
        raise _error(code or status, text_at(root, ".//errorMessage") or text_at(root, ".//statusMessage"))
    return root


def _is_json(reply: Reply) -> bool:
    return reply.body.lstrip().startswith(b"{")


def _read_json(reply: Reply) -> dict[str, Any]:
    body: dict[str, Any] = parse_json(reply.body)
    detail = body["errorDetail"] if isinstance(body.get("errorDetail"), dict) else body
    if detail.get("errorCode"):
        said = str(detail.get("errorMessage") or body.get("errorMessage") or "")
        if echoed := body.get("client_id"):
            said = said.replace(str(echoed), "REDACTED")
        raise _error(str(detail["errorCode"]), said)
    return body


def _error(code: str, said: str) -> SourceError:
    signal, meaning = _ERRORS.get({"401": "E4103", "429": "E4290"}.get(code, code), (SourceError, ""))
    return signal(reported(code, said, meaning=meaning))
