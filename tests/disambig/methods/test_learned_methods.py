"""What `gcn`, `neural` and `walks` learn from, on made-up people."""

import subprocess
import sys

import numpy as np
import pytest
from msgspec.structs import replace

from disambig.arrays import unit_rows
from disambig.batch import Batch
from disambig.errors import DisambigError
from disambig.features.signatures import signatures
from disambig.hac import forbidden
from disambig.methods.gcn.graph import build_graph
from disambig.methods.neural import Neural
from disambig.methods.neural.rounds import Rounds, seeded
from disambig.methods.neural.texts import ENCODER_VARIABLE, beside_shared, shared_vectors
from disambig.methods.walks.outliers import best_matches
from disambig.methods.walks.paths import relational_vectors, walk
from disambig.works import Claim, Mention
from harvester.testing.made_up_blocks import namesakes
from tests.builders import first_authors, people, work


def test_the_graph_links_only_those_that_share_something():
    works = [work("a", "Wei Zhang", "Ada Quillon"), work("b", "Wei Zhang", "Ada Quillon", venue="Kiln")]
    works += [work("c", "Wei Zhang", venue="Kiln"), work("d", "Wei Zhang", "Tor Brekke")]
    assert sorted(map(sorted, build_graph(Batch([first_authors(works)])).links.T.tolist())) == [[0, 1], [1, 2]]


def test_walks_bring_a_team_s_works_close():
    batch = Batch([namesakes(people=2, works_each=8)])
    rows = np.arange(len(batch))
    vectors = relational_vectors(batch, rows, forbidden(batch, rows))
    likeness = vectors @ vectors.T
    assert likeness[:8, :8].min() > likeness[:8, 8:].max()


def test_no_walk_joins_incompatible_names():
    names = ["John Smith", "J. Smith", "James Smith"]
    batch = Batch([first_authors(work(str(n), name, "Ada Quillon") for n, name in enumerate(names))])
    paths = walk(batch, np.arange(3), forbidden(batch, np.arange(3)))
    assert {place for path in paths if path[0] == 0 for place in path} == {0, 1}


def test_outliers_are_scored_with_the_paper_s_weights():
    a = work("a", "Wei Zhang", "Ada Quillon", title="Celadon glazes", venue="Kiln Letters")
    b = work("b", "Wei Zhang", "Ada Quillon", title="Celadon shards", venue="Kiln Notes")
    batch, rows = Batch([first_authors([a, b])]), np.arange(2)
    match, score = best_matches(batch, rows, forbidden(batch, rows))
    assert (match.tolist(), score[0]) == ([1, 0], pytest.approx(1.5 + 0.33 + 1 / 3))


def test_the_classifier_votes_by_topic_and_may_answer_someone_new():
    known = namesakes(people=2, works_each=10)
    cardiac = work(
        "x", "Wei Zhang", title="Mortality of cardiac patients with heart failure", venue=known[-1].work.venue
    )
    stranger = work("y", "Wei Zhang", "Una Farrowby", title="Medieval poetry and the grammar of verse")
    batch = Batch([[*known, *first_authors([cardiac, stranger])]])
    proposals = Rounds(shared_vectors).propose(batch, seeded(batch))
    votes = {(a, b): sign for a, b, sign in zip(proposals.a, proposals.b, proposals.signs[:, 2], strict=True)}
    assert votes[20, 10] > 0.5 > votes.get((21, 10), 0) + votes.get((21, 0), 0)
    assert ["y"] in people(Neural(), batch.mentions)


def test_confirmed_profiles_are_classes_from_the_start():
    block = [
        Mention(replace(w, authors=(replace(w.authors[0], claim=Claim(tie=1)), *w.authors[1:])), 0)
        for w, _ in namesakes(people=2)
    ]
    assert len(set(seeded(Batch([block])).labels())) == 1


def test_an_encoder_folder_that_is_not_there_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv(ENCODER_VARIABLE, str(tmp_path / "absent"))
    with pytest.raises(DisambigError, match="absent, which is no folder"):
        Neural()


def test_an_outside_encoder_adds_its_meanings_but_not_its_common_direction():
    def bilingual(texts):  # As in real models, all its vectors lean one way.
        vectors = signatures([text.replace("전지", "battery") for text in texts], 384) + 2 * signatures(["all"], 384)
        return unit_rows(vectors * np.array([[bool(text)] for text in texts], np.float32))

    battery, translated, unrelated, empty = beside_shared(bilingual)(["battery", "전지", "glacier", ""])
    assert battery.shape == shared_vectors(["battery"])[0].shape
    assert battery @ translated > 0.35 > 0.25 > battery @ unrelated
    assert not empty.any()


def test_none_borrows_from_gbdt():
    imports = "; ".join(f"import disambig.methods.{name}" for name in ("gcn", "neural.training", "walks"))
    code = f"import sys; {imports}; sys.exit('disambig.methods.gbdt' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
