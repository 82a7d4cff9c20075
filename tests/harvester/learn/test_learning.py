import json

import pytest

from harvester import Toolkit
from harvester.errors import InputError, MethodError
from tests.builders import labelled_folder, namesake_records, run
from tests.made_up import made_up_world


def save_json(folder, **files):
    for name, content in files.items():
        (folder / f"{name}.json").write_text(json.dumps(content))
    return folder


def blurred(records, labels):
    """Every third work has no co-author or affiliation, which leaves something to learn."""
    for item in records[::3]:
        item["authors"] = [{"name": item["authors"][0]["name"]}]
    return records, labels


def overall(folder, method="gbdt"):
    return Toolkit().evaluate(folder, methods=[method])[0]


@pytest.fixture
def namesakes(tmp_path):
    labels = [(r["id"], int(r["id"][0] == "h"), "Wei Zhang", r["id"][0]) for r in namesake_records()]
    return labelled_folder(tmp_path / "namesakes", namesake_records(), labels)


def test_training_is_reproducible_and_its_models_are_then_used(tmp_path):
    train = labelled_folder(tmp_path / "train", *blurred(*made_up_world(8, seed=1, common=True)))
    held_out = labelled_folder(tmp_path / "dev", *made_up_world(8, seed=2, common=True))
    methods = ["gbdt", "gcn", "neural", "rules", "walks"]
    first, second = (Toolkit().train(train, methods=methods, seed=7, output=to) for to in (None, tmp_path / "again"))
    assert list(first) == methods
    for method, folder in first.items():
        files = {path.name: path.read_bytes() for path in folder.iterdir()}
        assert files == {path.name: path.read_bytes() for path in second[method].iterdir()}
        assert overall(held_out, method).b3_f1 > 0.95

    settings = first["rules"] / "settings.json"
    settings.write_text(json.dumps(json.loads(settings.read_text()) | {"cut": 1.0}))
    assert "0.3" in run("evaluate", held_out, "--method", "rules", "--no-facets").stdout


def test_too_few_labels_say_how_many_are_needed_and_leave_no_model(namesakes):
    toolkit = Toolkit()
    with pytest.raises(MethodError, match=r"gbdt cannot be trained: it needs labels under 8 names.*found 1"):
        toolkit.train(namesakes, methods=["gbdt"])
    assert list(toolkit.settings.models_dir.iterdir()) == []


def test_evaluate_gives_methods_side_by_side_by_facet_as_json_and_plot(namesakes, tmp_path):
    rows = json.loads(run("evaluate", namesakes, "--json", "--plot", tmp_path / "plot.svg").stdout)["clustering"]
    found = {(row["method"], row["facet"], row["value"]): (row["mentions"], row["b3_f1"]) for row in rows}
    assert found["gbdt", "overall", "all"] == found["rules", "overall", "all"] == (7, 1)
    assert {key[1:]: mentions for key, (mentions, _) in found.items() if key[0] == "gbdt"} == {
        ("overall", "all"): 7,
        ("block size", "1-10"): 7,
        ("cluster size", "2-5"): 7,
        ("year", "2010-2019"): 3,
        ("year", "2020+"): 4,
        ("missing field", "abstract"): 7,
        ("name script", "latin"): 7,
    }
    assert "name script" in (tmp_path / "plot.svg").read_text()
    assert "cluster size: 2-5" in run("evaluate", namesakes, "--method", "rules").stdout


def test_bad_labels_are_told_once_and_skipped(namesakes):
    with (namesakes / "labels.csv").open("a") as labels:
        labels.write("b0,0,Wei Zhang,b\nb1,0,Wei Zhang,h\nabsent,0,Wei Zhang,h\n")
    done = run("evaluate", namesakes, "--method", "rules", "--json", "--no-facets")
    [scores] = json.loads(done.stdout)["clustering"]
    assert (done.returncode, scores["mentions"], scores["b3_f1"]) == (3, 7, 1)
    absent, twice = done.stderr.splitlines()
    assert "no record 'absent'" in absent
    assert "b1:0: is labelled already, as 'b'" in twice


def test_evaluate_scores_placing_and_the_audit(tmp_path):
    folder = labelled_folder(tmp_path / "dev", *made_up_world(16, common=True))
    [scores] = json.loads(run("evaluate", folder, "--method", "rules", "--json").stdout)["profiles"]
    assert min(scores["weighted_f1"], scores["auc"], scores["map"]) > 0.95


def test_what_cannot_learn_from_so_few_labels_is_passed_over(namesakes, caplog):
    assert "rules" in Toolkit().train(namesakes)
    assert "auto cannot be trained: it needs labels under 12 names" in caplog.text


def test_whoiswho_layout(tmp_path):
    papers = {
        item["id"]: {**item, "authors": [{"name": a["name"], "org": a["affiliations"][0]} for a in item["authors"]]}
        for item in namesake_records("Zhang Wei")
    }
    truth = {"wei_zhang": {"chemist": ["b0", "b1", "b2", "b3", "absent"], "doctor": ["h0", "h1", "h2"]}}
    scores = overall(save_json(tmp_path, train_pub=papers, train_author=truth))
    assert (scores.mentions, scores.b3_f1) == (7, 1)


def test_s2and_layout(tmp_path):
    records = namesake_records()
    papers = {
        str(number): {
            **item,
            "authors": [{"position": i, "author_name": a["name"]} for i, a in enumerate(item["authors"])],
        }
        for number, item in enumerate(records)
    }
    name = {"first": "Wei", "middle": None, "last": "Zhang", "block": "w zhang", "email": None}
    signatures = {
        item["id"]: {"paper_id": number, "author_info": {**name, "position": int(item["id"][0] == "h")}}
        for number, item in enumerate(records)
    }
    # The labels call both one person, so the right split costs recall.
    clusters = {"everyone": {"signature_ids": list(signatures)}}
    scores = overall(save_json(tmp_path, x_papers=papers, x_signatures=signatures, x_clusters=clusters))
    assert (scores.mentions, scores.b3_precision, scores.pairwise_recall) == (7, 1, round(9 / 21, 4))


def test_folder_without_a_known_layout_is_named(tmp_path):
    with pytest.raises(InputError, match="holds no labelled data"):
        overall(tmp_path)
    with pytest.raises(InputError, match="lacks the structure"):
        overall(save_json(tmp_path, train_pub={"a": []}, train_author={}))
