"""A stand-in for KISTI's gateway, which decrypts the account and lets tokens expire."""

import base64
import json
import re

from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes

from tests.loopback import Answer

ACCOUNT = {"key": "0123456789abcdef" * 2, "client_id": "c1" * 32, "mac": "aa:bb:cc:dd:ee:ff"}
FIELDS = {"ARTI": {"BI", "AU", "PB", "PY", "DI"}, "REPORT": {"BI", "AU", "PB", "PY"}, "PATENT": {"BI", "IN", "PA"}}


def result(*records, total=None, token="made-up-token"):
    rows = (
        "".join(f'<item metaCode="{code}"><![CDATA[{text}]]></item>' for code, text in row.items()) for row in records
    )
    return (
        f"<MetaData><resultSummary><TotalCount>{total or len(records)}</TotalCount><statusCode>200</statusCode>"
        f"</resultSummary><parameterData><token>{token}</token></parameterData>"
        f"<recordList>{''.join(f'<record>{row}</record>' for row in rows)}</recordList></MetaData>"
    )


def error(code, status=400, message="오류"):
    detail = f"<errorDetail><errorCode>{code}</errorCode><errorMessage>{message}</errorMessage></errorDetail>"
    return Answer(
        f"<MetaData><resultSummary><statusCode>{status}</statusCode></resultSummary>{detail}</MetaData>", status
    )


class Gateway:
    def __init__(self, calls_per_token=1000, **holdings):
        self.holdings, self.calls_per_token = holdings, calls_per_token
        self.tokens, self.calls_left = [], 0

    def __call__(self, asked):
        if asked.params["client_id"] != ACCOUNT["client_id"]:
            return Answer({"errorCode": "E4105", "errorMessage": asked.params["client_id"]}, 400)
        return {"/tokenrequest.do": self.issue, "/openapicall.do": self.search}[asked.path](asked.params)

    def issue(self, params):
        decryptor = Cipher(algorithms.AES(ACCOUNT["key"].encode()), modes.CBC(b"jvHJ1EFA0IXBrxxz")).decryptor()
        padded = decryptor.update(base64.urlsafe_b64decode(params["accounts"])) + decryptor.finalize()
        account = re.fullmatch(rb'\{"datetime":"20\d{12}","mac_address":"(.*)"\}', padded[: -padded[-1]])
        if not account or account[1] != b"AA-BB-CC-DD-EE-FF":
            return Answer({"errorCode": "E4107" if account else "E4006", "errorMessage": "오류"}, 400)
        self.tokens.append(f"made-up-token-{len(self.tokens)}")
        self.calls_left = self.calls_per_token
        return Answer({"access_token": self.tokens[-1], "access_token_expire": "2020-11-20 17:14:53.213"})

    def search(self, params):
        self.calls_left -= 1
        fields, page, size = json.loads(params["searchQuery"]), int(params["curPage"]), int(params["rowCount"])
        if params["token"] != self.tokens[-1] or self.calls_left < 0:
            return error("E4103", 401)
        if params["target"] not in self.holdings:
            return error("E4302", 403)
        if not fields.keys() <= FIELDS[params["target"]]:
            return error("E4007")
        if (params["version"], params["action"]) != ("1.0", "search") or size > 100 or page * size >= 10_000:
            return error("E4002")
        first, last = fields.get("PY", "0000~9999").split("~")
        hits = [hit for hit in self.holdings[params["target"]] if first <= hit.get("Pubyear", first) <= last]
        return Answer(result(*hits[(page - 1) * size : page * size], total=len(hits), token=params["token"]))
