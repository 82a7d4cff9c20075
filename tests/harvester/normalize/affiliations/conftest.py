import json

import pytest

from harvester.normalize.affiliations import AffiliationMatcher


@pytest.fixture(scope="session")
def built_in(tmp_path_factory):
    return AffiliationMatcher.open(tmp_path_factory.mktemp("empty"))


@pytest.fixture(scope="session")
def ror_record():
    """Makes a record in ROR's schema v2, whose id ends in the number."""

    def make(number, name, country="NZ", city=None, *, aliases=(), acronym=None, related=(), **fields):
        names = [{"value": alias, "types": ["alias"], "lang": None} for alias in aliases]
        names.append({"value": name, "types": ["ror_display", "label"], "lang": "en"})
        if acronym:
            names.append({"value": acronym, "types": ["acronym"], "lang": None})
        return {
            "id": f"https://ror.org/0zzzzzz{number:02}",
            "names": names,
            "locations": [{"geonames_details": {"name": city, "country_code": country}}],
            "relationships": [{"type": kind, "id": f"https://ror.org/0zzzzzz{other:02}"} for kind, other in related],
            "status": "active",
            "types": ["education"],
        } | fields

    return make


@pytest.fixture
def dump(tmp_path, ror_record):
    path = tmp_path / "dump.json"
    path.write_text(json.dumps([ror_record(1, "Tamsin University"), ror_record(2, "Lorne University")]))
    return path
