"""The source contract as tests. See docs/source-contract.md.

@parametrize_with_checks(Library, Case(Archive, replies=[SAMPLE]))
def test_contract(case, check):
    check(case)
"""

import re
from collections.abc import Callable
from inspect import isabstract
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import get_args

import pytest

from harvester.records import Kind
from harvester.sources import Ability, BadRow, Deleted, InputFile, Record, Site, Source
from harvester.sources.checking import checked
from harvester.testing.source_case import EXAMPLES, Case
from harvester.testing.source_replies import (
    check_bad_detail_replies_are_errors,
    check_bad_replies_are_errors,
    check_bad_sign_in_replies_are_errors,
    check_cut_replies_are_errors,
    check_no_key_in_errors,
)
from harvester.testing.source_requests import check_abilities_change_the_request, check_query_text_stays_text

__all__ = ["Case", "parametrize_with_checks"]

Check = Callable[[Case], None]

_FOREIGN_FILES = (
    b"Dear all,\nthe meeting is moved to Tuesday.\n",
    b"\x89PNG\r\n\x1a\n" + bytes(range(256)),
    b'{"colour": "green", "sizes": [1, 2]}',
    b'[{"colour": "green"}]',
    b'<?xml version="1.0"?><recipe><step>Stir</step></recipe>',
    b"<!DOCTYPE html><html><head><title>Menu</title></head><body>Soup</body></html>",
    b"colour,size\ngreen,1\n",
)


def parametrize_with_checks(*sources: type[Source] | Case) -> pytest.MarkDecorator:
    """Gives a test the arguments `case` and `check`, once for each check that applies to each source."""
    cases = [source if isinstance(source, Case) else Case(source) for source in sources]
    pairs = [(case, check) for case in cases for check in checks_for(case)]
    ids = [f"{getattr(case.source, 'name', case.source.__name__)}-{check.__name__}" for case, check in pairs]
    return pytest.mark.parametrize(("case", "check"), pairs, ids=ids)


def checks_for(case: Case) -> list[Check]:
    checks: list[Check] = [check_declarations, check_foreign_files_are_not_recognised]
    if issubclass(case.source, Site):
        checks += [check_site_declarations, check_abilities_change_the_request, check_query_text_stays_text]
        checks += [check_bad_replies_are_errors, check_bad_sign_in_replies_are_errors, check_no_key_in_errors]
    if case.replies:
        checks += [check_cut_replies_are_errors, check_bad_detail_replies_are_errors]
    if case.files:
        checks += [check_own_files_are_recognised]
    if case.replies or case.files:
        checks += [check_records_are_valid, check_ids_are_stable]
    return checks


def check_declarations(case: Case) -> None:
    source = case.source
    case.require(not isabstract(source), "leaves a method of the contract abstract")
    case.require(re.fullmatch(r"[a-z][a-z0-9-]*", getattr(source, "name", "")), "needs a name of a-z, 0-9 and -")
    case.require(getattr(source, "description", "").strip(), "needs a description")
    case.require(source.kinds and set(source.kinds) <= set(get_args(Kind)), f"needs kinds from {get_args(Kind)}")


def check_site_declarations(case: Case) -> None:
    case.require(
        hasattr(case.source, "default_url") and hasattr(case.source, "abilities"), "needs default_url, abilities"
    )
    site = case.site()
    case.require(re.fullmatch(r"(https?://\S+)?", site.default_url), "needs an http or https default_url, or none")
    case.require(site.abilities <= set(get_args(Ability)), f"needs abilities from {get_args(Ability)}")
    case.require(site.abilities & set(EXAMPLES), "has no ability that a query can start from")
    case.require("years" in site.abilities or "days" not in site.abilities, "declares 'days' without 'years'")
    limits = (site.requests_per_second, site.max_depth, site.calls_per_month)
    case.require(all(limit is None or limit > 0 for limit in limits), "needs a positive pace, depth and quota")
    for setting in site.settings:
        case.require(re.fullmatch(r"[a-z][a-z0-9_]*", setting.name), f"needs a lower-case name for {setting.name}")
        case.require(setting.help.strip(), f"does not say where to get its {setting.name}")
        looks_secret = re.search(r"(^|_)(key|secret|token|password)$", setting.name)
        case.require(setting.secret or not looks_secret, f"does not declare its {setting.name} secret")


def check_foreign_files_are_not_recognised(case: Case) -> None:
    with TemporaryDirectory() as folder:
        path = Path(folder, "foreign")
        for content in _FOREIGN_FILES:
            path.write_bytes(content)
            case.require(not case.instance().recognises(InputFile(path)), f"claims the file {content[:60]!r}")


def check_own_files_are_recognised(case: Case) -> None:
    for path in case.files:
        case.require(case.instance().recognises(InputFile(path)), f"does not recognise {path.name}")


def check_records_are_valid(case: Case) -> None:
    for items in _samples(case):
        case.require(any(isinstance(item, Record) for item in items), "finds no record in a sample")
        for item in items:
            record = checked(item, case.source.name)
            case.require(isinstance(record, Record), f"gives the bad row {record}")
            assert isinstance(record, Record)
            case.require(record.kind in case.source.kinds, f"gives a {record.kind}, which is not among its kinds")


def check_ids_are_stable(case: Case) -> None:
    """The same on each reading, and never one id for two titles."""
    first, second = (
        [[(item.id, item.title) for item in items if isinstance(item, Record)] for items in _samples(case)]
        for _ in range(2)
    )
    case.require(first == second, "gives other ids on a second reading")
    case.require(all(len(set(pairs)) == len(dict(pairs)) for pairs in first), "gives two records one id")


def _samples(case: Case) -> list[list[Record | BadRow]]:
    samples = [list(case.instance().read(InputFile(path))) for path in case.files]
    if case.replies:
        samples.append([item for item in case.sample_page().items if not isinstance(item, Deleted)])
    return samples
