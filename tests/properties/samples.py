"""A good file or reply of each form. All of them are made up."""

import json
from importlib.resources import files
from pathlib import Path

import harvester_plugins
from tests.plugins.korea import scienceon_site, test_dbpia, test_kci, test_kipris, test_ntis
from tests.plugins.papers import test_dblp, test_openalex, test_pubmed
from tests.plugins.patents import epo_site
from tests.plugins.repositories import test_osti, test_page

_registered = []
harvester_plugins.register_sources(_registered.append)
SOURCES = {source.name: source for source in _registered}

_FOLDERS = [*Path(__file__).parents[1].glob("plugins/*/files"), Path(str(files("harvester.demo") / "replies"))]
FILES = {
    path.name.removeprefix("made_up_"): path.read_bytes()
    for folder in _FOLDERS
    for path in sorted(folder.iterdir())
    if path.is_file() and path.suffix != ".md"
}

_DBPIA = """<title>색인</title><authors><author><order>1</order><url>https://example.org/?ancId=7</url>
<name>옥서윤</name></author></authors><issue><yymm>2019. 12</yymm></issue>"""
_EPO = epo_site.parties("inventor", epodoc=["QUILLON ADA [NO]"], original=["Quillon, Ada"])
_INVENTOR = {"lastName": "Quillon", "firstName": "Ada", "correspondenceAddressBag": [{"cityName": "Lanmark"}]}
_USPTO = {
    "applicationNumberText": "17000001",
    "applicationMetaData": {"inventionTitle": "KILN", "filingDate": "2020-03-04", "inventorBag": [_INVENTOR]},
    "assignmentBag": [{"assignmentRecordedDate": "2020-05-06", "assigneeBag": [{"assigneeNameText": "Kiln Inc."}]}],
}
_OPENALEX_META = {"count": 300, "page": 1, "per_page": 1}
_CROSSREF_PAGING = {"total-results": 300, "items-per-page": 1, "next-cursor": "next"}


def _encoded(*replies):
    texts = (reply if isinstance(reply, bytes | str) else json.dumps(reply) for reply in replies)
    return [text if isinstance(text, bytes) else text.encode() for text in texts]


PAGES = {
    "arxiv": _encoded(FILES["arxiv.xml"]),
    "crossref": _encoded({"message": json.loads(FILES["crossref.json"])["message"] | _CROSSREF_PAGING}),
    "dblp": _encoded(test_dblp.result([{"key": "k/1", "year": "2020", "authors": {"author": {"text": "A Ok"}}}], 9)),
    "dbpia": _encoded(test_dbpia.result(test_dbpia.item(content=_DBPIA), total=9)),
    "epo": _encoded(
        epo_site.reply(f'<ops:biblio-search total-result-count="9">{epo_site.hit(1, _EPO)}</ops:biblio-search>')
    ),
    "kci": _encoded(FILES["kci.xml"]),
    "kci-oai": _encoded(FILES["kci_oai.xml"]),
    "kipris": _encoded(test_kipris.hits([1], 9)),
    "ntis": _encoded(test_ntis.project("표도현")),
    "oai": _encoded(FILES["oai.xml"]),
    "openalex": _encoded({"meta": _OPENALEX_META, "results": [test_openalex.WORK]}),
    "osti": _encoded(test_osti.ITEMS[:2]),
    "page": _encoded(test_page.PAGE),
    "pubmed": _encoded({"esearchresult": {"count": "9", "idlist": ["1"]}}, FILES["pubmed.xml"]),
    "scienceon": _encoded(FILES["scienceon.xml"]),
    "semanticscholar": _encoded(
        {"total": 9, "next": 1, "data": [{"authorId": "7", "paperCount": 2}]}, FILES["semanticscholar.json"]
    ),
    "uspto": _encoded({"count": 9, "patentFileWrapperDataBag": [_USPTO]}),
}
"""By site, the replies that make a first page."""
DETAILS = {
    "kci": FILES["kci.xml"],
    "kipris": test_kipris.detail(test_kipris.number(1)).encode(),
    "openalex": json.dumps(test_openalex.WORK).encode(),
}
TOKENS = {"epo": b'{"access_token": "made-up", "expires_in": "1199"}', "scienceon": b'{"access_token": "made-up"}'}
ERRORS = _encoded(
    {"error": "No", "message": [{"type": "cursor-invalid"}], "errorDetail": {"errorCode": "E4103"}, "client_id": "a"},
    scienceon_site.error("E4103").content(),
    epo_site.fault("SERVER.EntityNotFound"),
    test_kci.reply(result="<resultMsg>No</resultMsg>"),
    test_pubmed.esearch([], 0),
    json.dumps(test_ntis.result()),
)

FILES |= {f"saved {name}": PAGES[name][-1] for name in ("dblp", "dbpia", "epo", "ntis", "osti", "page", "uspto")}
FILES["records.json"] = (
    b'[{"id": 1, "title": "Kilns", "year": "2021", "authors": ["Ok", {"name": "Pyo", "ids": {"a": 1}}]}]'
)
FILES["uspto.xml"] = b"""<us-patent-grant><us-bibliographic-data-grant><invention-title>Kiln</invention-title>
<publication-reference><document-id><country>US</country><doc-number>1</doc-number></document-id>
</publication-reference><us-parties><inventors><inventor><last-name>Quillon</last-name></inventor></inventors>
</us-parties></us-bibliographic-data-grant></us-patent-grant>"""
