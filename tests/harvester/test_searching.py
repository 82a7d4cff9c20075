import json

import pytest

from harvester import Harvester, Search
from harvester.errors import NotFoundError, UsageError
from harvester.profiles import naming
from harvester.results import MentionRef
from tests.builders import namesake_records, record, run, write_records

ORCID = "0000-0002-1825-0097"
JANG = {"name": "Junhyeok Jang", "other_names": ["장준혁"], "orcid": ORCID}
OTHERS = [
    record("j1", "그래프 신경망 기반 저자 식별", [JANG], "Chungbuk National University", year=2012),
    record("j2", "Graph engine", [JANG], kind="patent", year=2014, organizations=["Norvane Inc."]),
    record("s1", "Tidal marshes", ["John Smithers"]),
    record("s2", "Medieval coinage", ["J. Smithers"], "Orlen Museum"),
]


@pytest.fixture
def store(tmp_path, location):
    with Harvester() as store:
        store.import_files(write_records(tmp_path / "in.jsonl", namesake_records() + OTHERS))
        yield store


def found(store, **fields):
    return [(profile.name, profile.works) for profile in store.search(Search(**fields)).profiles]


def test_names_in_any_script_or_with_a_slip(store):
    for name in ["장준혁", "Chang Jun-hyuk", "Junhyeok Jnag", "Junhyek Jang", "장준헉"]:
        assert found(store, name=name) == [("Junhyeok Jang", 2)], name
    for name in [
        "Ingrid Solvagnen",
        "Ignrid Solvangen",
        "Ingrid Zolvangen",
        "solvangn",
        "Ingrid",
        "olvan",
        "IngridSolvangen",
    ]:
        assert found(store, name=name) == [("Ingrid Solvangen", 4)], name
    assert "John Smithers" in [name for name, _ in found(store, name="Jhon Smithers")]
    assert found(store, name="Oswin Threlkeld") == found(store, name="%") == []


def add_people(store, folder, names):
    store.import_files(write_records(folder / "people.jsonl", [record(name, name, [name]) for name in names]))


def test_a_slip_may_be_in_a_short_word_or_between_words(store, tmp_path):
    add_people(store, tmp_path, ["Ryu, Min-Ki", "Seok In Na", "Dong Hoon Lee"])
    slips = {
        "Ryu, Min-Ki": ["Mi Ki Ryu", "Min Ki Ru", "Ru Min Ki", "Ryu, Mn-Ki", "Min-KiR yu", "RyuMinKi", "minkiryu"],
        "Seok In Na": ["Seok In Ma", "Seok InNa", "Seok In aN"],
        "Dong Hoon Lee": ["Dong Hoon Le", "Donghoon Le", "DongxHoon Lee"],
    }
    for name, own in slips.items():
        assert {slip: found(store, name=slip) for slip in own} == {slip: [(name, 1)] for slip in own}


def test_a_weak_fit_does_not_hide_the_name_that_was_meant(store, tmp_path):
    add_people(store, tmp_path, ["Chris Quill", "Christa Quill", "Pilkwon Jung", "Min-Jung Park"])
    assert found(store, name="Chrisxta Quill") == [("Chris Quill", 1), ("Christa Quill", 1)]
    assert found(store, name="Min-Jung Prk") == [("Pilkwon Jung", 1), ("Min-Jung Park", 1)]


def test_a_hangul_name_is_found_by_a_slip_in_its_romanised_form(store, tmp_path):
    add_people(store, tmp_path, ["김민정", "이상호"])
    for name in ["Minjeong Kmi", "Minjeong Km", "Kim Minjeogn", "Minjeong", "MinjeongKim", "민정"]:
        assert found(store, name=name) == [("김민정", 1)], name


def test_one_word_is_a_surname_or_a_given_name_before_it_is_a_slip(store, tmp_path):
    add_people(store, tmp_path, ["빙원철", "Bing Quill", "Hao Quillfeather", "Bo Zhao", "Xing Jin"])
    assert sorted(found(store, name="Bing")) == [("Bing Quill", 1), ("빙원철", 1)]
    assert found(store, name="Hao") == [("Hao Quillfeather", 1)]
    assert found(store, name="빙") == [("빙원철", 1)]


def test_a_topic_may_be_one_syllable(store, tmp_path):
    titles = {"Ada Quill": "암 진단의 역사", "Bo Marsh": "위암 수술", "Cy Orrow": "암의 전이", "Di Norr": "몸 철학"}
    store.import_files(write_records(tmp_path / "k.jsonl", [record(n, title, [n]) for n, title in titles.items()]))
    assert sorted(found(store, topic="암")) == [("Ada Quill", 1), ("Bo Marsh", 1), ("Cy Orrow", 1)]
    assert found(store, topic="몸") == found(store, topic="몸 및 철학") == [("Di Norr", 1)]
    assert found(store, topic="쌀") == []
    assert store.authors("Di Norr")[0].topics == ["철학"]


def test_a_name_that_is_found_as_given_brings_no_slips(store, tmp_path):
    add_people(store, tmp_path, ["Jia Hu", "Jian Hu", "J. A. Quill", "J. B. Quill"])
    assert found(store, name="Jia Hu") == [("Jia Hu", 1)]
    assert found(store, name="Quill JA") == found(store, name="J. A. Quill") == [("J. A. Quill", 1)]


def test_only_the_likely_spellings_of_a_crowded_block_are_compared(store, tmp_path, monkeypatch):
    names = [f"{a}-{b} Lee" for a in ("Jae", "Jin", "Jun", "Jeong") for b in ("Ho", "Min", "Soo", "Tae", "Kyu")]
    add_people(store, tmp_path, names)
    compared, compare = set(), naming.compare
    monkeypatch.setattr(naming, "compare", lambda a, b: compared.add(b.text) or compare(a, b))
    assert found(store, name="이정민") == [("Jeong-Min Lee", 1)]
    assert compared == {"Jeong-Min Lee"}
    assert len(found(store, name="J. Lee")) == len(names)


def test_filters_tell_namesakes_apart(store):
    chemist, cardiologist = [("Wei Zhang", 4)], [("Wei Zhang", 3)]
    assert found(store, name="Wei Zhang", institution="Lanmark University") == chemist
    assert found(store, name="Wei Zhang", institution="elwick") == cardiologist
    assert found(store, name="Wei Zhang", topic="Sodium cathode") == chemist
    assert found(store, name="Wei Zhang", to_year=2018) == chemist
    assert found(store, name="Wei Zhang", topic="sodium", institution="Elwick") == []


def test_filters_without_a_name(store):
    ror = store.profile(store.authors("장준혁")[0].id).affiliations[0].institution_id
    assert ror.startswith("https://ror.org/")
    searches = [{"institution": name} for name in ("충북대학교", "Chungbuk Natl Univ", ror, "Norvane")]
    searches += [{"orcid": f"https://orcid.org/{ORCID}"}, {"topic": "신경망"}, {"kinds": ("patent", "report")}]
    for fields in [*searches, {"from_year": 2013, "to_year": 2015}]:
        assert found(store, **fields) == [("Junhyeok Jang", 2)], fields


def test_summaries_have_topics_and_kinds(store):
    chemist, cardiologist = store.authors("Wei Zhang")
    assert "sodium" in chemist.topics
    assert "heart" in cardiologist.topics
    assert store.authors("장준혁")[0].kinds == {"paper": 1, "patent": 1}


@pytest.mark.parametrize("search", [Search(), Search("Zhang"), Search(topic="heart")])
def test_pages_make_up_the_whole(store, search):
    whole = store.search(search)
    pages = [store.search(search, limit=1, offset=offset) for offset in range(whole.total + 1)]
    assert [profile for page in pages for profile in page.profiles] == whole.profiles
    assert {page.total for page in pages} == {len(whole.profiles)}


def test_index_follows_records_and_decisions(store, tmp_path):
    store.import_files(write_records(tmp_path / "in.jsonl", [record("s1", "Alpine lichens", ["John Smithers"])]))
    assert found(store, topic="marshes") == []
    assert [name for name, _ in found(store, topic="lichen")] == ["John Smithers"]
    chemist, cardiologist = store.authors("Wei Zhang")
    merged = store.decisions.merge(chemist.id, cardiologist.id)
    assert found(store, topic="sodium heart") == [("Wei Zhang", 7)]
    store.decisions.undo(merged.decisions[0].id)
    assert found(store, topic="sodium heart") == []
    store.decisions.rename(chemist.id, "The Chemist")
    assert found(store, name="the chemist") == [("The Chemist", 4)]
    store.decisions.hide(chemist.id)
    assert found(store, name="Wei Zhang", topic="sodium") == found(store, name="The Chemist") == []
    assert store.search(Search(topic="sodium")).total == 2


@pytest.mark.parametrize(
    ("search", "message"),
    [
        (Search(orcid="12"), "not an ORCID"),
        (Search(kinds=("poem",)), "poem"),
        (Search(topic="the"), "too common"),
        (Search(from_year=10**30), "year"),
        (Search("x" * 301), "300 characters"),
    ],
)
def test_wrong_search_names_the_cause(tmp_path, search, message):
    with Harvester(tmp_path / "empty.db") as store, pytest.raises(UsageError, match=message):
        store.search(search)


def test_command_has_the_filters(store):
    done = run("authors", "Wei Zhang", "--topic", "heart", "--kind", "paper", "--json")
    assert [profile["works"] for profile in json.loads(done.stdout)] == [3]


def test_work_of_two_records_names_each_author_on_a_record_that_has_them(store, tmp_path):
    short = record("k", "Kelp forests of the north", ["Ada Quill"], doi="10.5555/k", source="a", authors_truncated=True)
    full = record("k", "Kelp forests of the north", ["Ada Quill", "Boris Okonedo"], doi="10.5555/k", source="b")
    store.import_files(write_records(tmp_path / "more.jsonl", [short, full]))
    work, boris = store.work_of("k", "a"), store.authors("Boris Okonedo")[0]
    assert work == store.work(work.id)
    assert [own.source for own in work.records] == ["a", "b"]
    assert [author.mention for author in work.authors] == [MentionRef("k", 0, "a"), MentionRef("k", 1, "b")]
    assert work.authors[1].profile == boris.id
    assert store.profile(boris.id).works[0].mention == MentionRef("k", 1, "b")
    with pytest.raises(UsageError, match="name the source"):
        store.work_of("k")
    with pytest.raises(NotFoundError, match="no work"):
        store.work(10**30)
