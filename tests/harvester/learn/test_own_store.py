import json

import pytest

from harvester import Harvester
from harvester.errors import InputError
from harvester.learn.own_labels import labels_of_store
from harvester.normalize.identifiers import clean_orcid
from tests.builders import labelled_folder, run, write_records
from tests.made_up import made_up_world


def orcid(number):
    return next(filter(None, (clean_orcid(f"0000-0002-{number:04}-000{check}") for check in "0123456789X")))


def fill(store, tmp_path, names):
    """Half of the names have ORCIDs, and the others are confirmed."""
    records, labels = made_up_world(names)
    people = list(dict.fromkeys(person for *_, person in labels))
    confirmed = [label for label in labels if people.index(label[3]) >= len(people) // 2]
    for item, label in zip(records, labels, strict=True):
        if label not in confirmed:
            item["authors"][0]["orcid"] = orcid(people.index(label[3]))
    store.import_files(write_records(tmp_path / "in.jsonl", records))
    store.decisions.confirm(labelled_folder(tmp_path / "known", [], confirmed) / "labels.csv")
    return labels


def test_decisions_and_orcids_are_labels_and_no_features(tmp_path):
    with Harvester() as store:
        labels = fill(store, tmp_path, 4)
        with store._database.reading() as connection:
            labelled = labels_of_store(connection)
        assert (len(labelled.mentions), len(set(labelled.people)), len(set(labelled.label_blocks))) == (
            len(labels),
            12,
            4,
        )
        assert not any(author.orcid or author.claim for work, _ in labelled.mentions for author in work.authors)
        with pytest.raises(InputError, match=r"needs 20 names .* has 4: confirm the works of 16 more"):
            store.train_from_store()


def test_a_new_model_is_kept_only_if_it_does_better(tmp_path):
    with Harvester() as store:
        fill(store, tmp_path, 20)
        lumping = store.settings.models_dir / "rules" / "settings.json"
        lumping.parent.mkdir(parents=True)
        lumping.write_text(json.dumps({"weights": {}, "linkage": "single", "cut": 1.0}))
        assert store.train_from_store(methods=["rules"]) == {"rules": lumping.parent}
    better = lumping.read_text()
    done = run("train", "--from-store", "--method", "rules")
    assert ("dropped" in done.stderr, "nothing has changed" in done.stdout, lumping.read_text()) == (True, True, better)
    assert json.loads(better)["cut"] < 1
