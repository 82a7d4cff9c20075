"""The contract's checks that need a good reply."""

import pytest

from harvester.testing.source_replies import check_bad_detail_replies_are_errors, check_cut_replies_are_errors
from harvester.testing.sources import Case, check_records_are_valid
from harvester_plugins.korea import Dbpia, Kci, Kipris, Ntis, ScienceOn
from tests.plugins.korea import scienceon_site, test_dbpia, test_kci, test_kipris, test_ntis

REPLIES = {
    Dbpia: test_dbpia.result(test_dbpia.item()),
    Kci: test_kci.reply(test_kci.article()),
    Kipris: test_kipris.hits([1], 1),
    Ntis: test_ntis.project("표도현"),
    ScienceOn: scienceon_site.result({"CN": "1"}),
}


@pytest.mark.parametrize("source", REPLIES)
@pytest.mark.parametrize(
    "check", [check_bad_detail_replies_are_errors, check_cut_replies_are_errors, check_records_are_valid]
)
def test_contract_with_replies(source, check):
    check(Case(source, {"details": "yes"}, [REPLIES[source].encode()]))
