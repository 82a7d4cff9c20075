import pytest

from harvester.sources import SourceError, json_keys, parse_json, parse_xml


def test_entities_are_not_expanded(tmp_path):
    (tmp_path / "note").write_text("private")
    xml = f'<!DOCTYPE a [<!ENTITY e SYSTEM "{(tmp_path / "note").as_uri()}">]><a><b>&e;</b></a>'
    with pytest.raises(SourceError, match="declares XML entities"):
        parse_xml(xml.encode())


@pytest.mark.parametrize("encoding", ["utf-8", "euc-kr"])
def test_the_real_encoding_wins_over_the_declared_one(encoding):
    xml = '<?xml version="1.0" encoding="EUC-KR"?><a>충북대학교</a>'
    assert parse_xml(xml.encode(encoding)).text == "충북대학교"


def test_a_control_character_does_not_cost_the_page():
    assert parse_xml(b"<a>one\x0btwo</a>").text == "one two"


@pytest.mark.parametrize("parse", [parse_json, parse_xml])
@pytest.mark.parametrize(("body", "cause"), [(b"<!DOCTYPE html><p>No", "HTML page"), (b"", "not valid")])
def test_what_is_no_data_names_the_cause(parse, body, cause):
    with pytest.raises(SourceError, match=cause):
        parse(body)


def test_json_keys_are_those_of_the_top_level():
    assert json_keys(r'{"a": {"b": 1}, "c": "} \" d:", "e": [{"f": "cut') == {"a", "c", "e"}
