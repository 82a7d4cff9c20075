"""Imports, decisions, undo and resolves in any order, on made-up records."""

from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

from harvester import Harvester, MentionRef
from harvester.errors import ContradictionError, NotFoundError, UsageError
from harvester.results import RecordRef
from tests.builders import namesake_records, record, write_records

RECORDS = {item["id"]: item for item in namesake_records()}
RECORDS["copy"] = {**RECORDS["b0"], "id": "copy"}
RECORDS["short"] = record("short", "Notes on sodium", ["W. Zhang", "Ingrid Solvangen"])
RECORDS["other"] = record("other", "Glazes of celadon ware", ["Mirela Zhangova", "Tor Brekke"])
one = st.sampled_from(sorted(RECORDS))
some = st.lists(one, min_size=1, max_size=3, unique=True)


class Office(RuleBasedStateMachine):
    """A promise is (decision, same or not, record, record). Each record has one Zhang, whom it stands for here."""

    def __init__(self):
        super().__init__()
        self.folder = TemporaryDirectory()
        self.store = Harvester(Path(self.folder.name, "store.db"))
        self.runs, self.void, self.issued = {}, {}, set()
        self.promises, self.work_promises, self.keys = [], [], []

    def teardown(self):
        self.store.close()
        self.folder.cleanup()

    def rows(self):
        return {row.record: row for row in self.store.mentions() if "Zhang" in row.name}

    def refs(self, ids):
        return [MentionRef(record_id, self.rows()[record_id].position) for record_id in ids]

    def mates(self, record_id):
        rows = self.rows()
        return {other for other, row in rows.items() if row.person == rows[record_id].person}

    def with_copies(self, ids):
        rows = self.rows()
        return {other for other, row in rows.items() if row.work in {rows[each].work for each in ids}}

    def attempt(self, decide):
        """The new decision's id. A refusal must change nothing."""
        before = self.rows(), self.store.decisions.history()
        try:
            return decide().decisions[0].id
        except (ContradictionError, UsageError):
            assert (self.rows(), self.store.decisions.history()) == before
            return None

    def promise(self, decision, same, ours, theirs):
        self.promises += [(decision, same, a, b) for a in ours for b in theirs if decision]

    def release(self, decision, ids):
        """A work that is taken out of a profile no longer stands for that profile in earlier decisions."""
        if decision:
            self.promises = [p for p in self.promises if not ({f"~{each}" for each in ids} & set(p[2:]))]

    @initialize()
    def start(self):
        self.add(sorted(RECORDS)[1:], reverse=False)

    @rule(ids=some, reverse=st.booleans())
    def add(self, ids, reverse):
        records = [{**RECORDS[each], "authors": RECORDS[each]["authors"][:: -1 if reverse else 1]} for each in ids]
        report = self.store.import_files(write_records(Path(self.folder.name, "in.jsonl"), records))
        assert report.complete
        self.runs[report.runs[0].id] = set(ids)

    @rule(method=st.sampled_from(["auto", "rules"]))
    def resolve(self, method):
        self.store.resolve(everything=True, method=method)

    @rule(a=one, b=one)
    def merge(self, a, b):
        if {a, b} <= (rows := self.rows()).keys():
            ours, theirs = loosely(self.mates(a)), loosely(self.mates(b))
            self.promise(
                self.attempt(lambda: self.store.decisions.merge(rows[a].person, rows[b].person)), True, ours, theirs
            )

    @rule(ids=some, kind=st.sampled_from(["split", "reject", "move"]), to=one)
    def take_out(self, ids, kind, to):
        if not {*ids, to} <= (rows := self.rows()).keys():
            return
        ids = sorted(set(ids) & self.mates(ids[0]))
        leaving, decide, refs = self.with_copies(ids), self.store.decisions, self.refs(ids)
        staying, target = loosely(self.mates(ids[0]) - leaving), loosely(self.mates(to))
        decision = self.attempt(
            {
                "split": lambda: decide.split(rows[ids[0]].person, refs),
                "reject": lambda: decide.reject(refs),
                "move": lambda: decide.move(refs, rows[to].person),
            }[kind]
        )
        self.release(decision, leaving)
        self.promise(decision, False, leaving, staying)
        self.promise(decision, True, leaving, {"split": leaving, "reject": (), "move": target}[kind])

    @rule(record_id=one, key=st.sampled_from("AB"))
    def confirm(self, record_id, key):
        if record_id in self.rows():
            path = Path(self.folder.name, "known.csv")
            path.write_text(f"record,position,person\n{record_id},{self.rows()[record_id].position},{key}\n")
            self.keys += [(decision.id, record_id, key) for decision in self.store.decisions.confirm(path).decisions]

    @rule(a=one, b=one, same=st.booleans())
    def compare(self, a, b, same):
        decide = self.store.decisions.same_work if same else self.store.decisions.different_works
        if {a, b} <= self.rows().keys() and (
            decision := self.attempt(lambda: decide(RecordRef("", a), RecordRef("", b)))
        ):
            self.work_promises.append((decision, same, a, b))

    @rule(data=st.data())
    def take_back(self, data):
        run = data.draw(st.sampled_from(sorted(self.runs)))
        if decision := self.attempt(lambda: self.store.decisions.take_back(run)):
            self.void[decision] = run

    @rule(data=st.data())
    def undo(self, data):
        if live := self.live():
            self.store.decisions.undo(decision := data.draw(st.sampled_from(sorted(live))))
            self.void.pop(decision, None)

    def live(self):
        return {decision.id for decision in self.store.decisions.history() if not decision.undone}

    @invariant()
    def no_live_decision_is_broken(self):
        rows, live = self.rows(), self.live()
        for field, promises in (("person", self.promises), ("work", self.work_promises)):
            for decision, same, *pair in promises:
                a, b = (rows.get(record_id.lstrip("~")) for record_id in pair)
                if decision in live and a and b:
                    assert (getattr(a, field) == getattr(b, field)) == same, (decision, pair)
        keyed = {(key, rows[each].person) for decision, each, key in self.keys if decision in live and each in rows}
        assert sorted(keyed) == sorted((found.key, found.id) for found in self.store.authors(limit=None) if found.key)
        assert len(keyed) == len(dict(keyed))

    @invariant()
    def no_mention_is_lost(self):
        expected = set().union(*(ids for run, ids in self.runs.items() if run not in self.void.values()))
        mentions = list(self.store.mentions())
        assert len(mentions) == sum(len(RECORDS[each]["authors"]) for each in expected)
        works = {found.id: found.works for found in self.store.authors(limit=None)}
        assert works == {row.person: len({m.work for m in mentions if m.person == row.person}) for row in mentions}
        assert not self.store.status().waiting_blocks

    @invariant()
    def every_id_leads_to_a_profile_or_says_why_not(self):
        self.issued |= {row.person for row in self.rows().values()}
        for profile_id in self.issued:
            try:
                assert self.store.profile(profile_id).works
            except NotFoundError as error:
                assert "has no works any more" in str(error)


def loosely(ids):
    return {f"~{each}" for each in ids}


TestOffice = Office.TestCase
# Shrinking a failure takes minutes, as every step uses a real store.
TestOffice.settings = settings(
    max_examples=12, stateful_step_count=20, phases=[Phase.generate], suppress_health_check=list(HealthCheck)
)
