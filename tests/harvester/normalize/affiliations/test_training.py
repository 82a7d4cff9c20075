from harvester.normalize.affiliations.scorer import Scorer
from harvester.normalize.affiliations.training import Example, fit, train


def test_fitted_weights_tell_right_from_wrong():
    seen = [Example("exact", ["found", "city:1"], True), Example("exact", ["found", "city:-1"], False)] * 20
    scorer = Scorer(fit(seen))
    assert scorer.log_odds("exact", ["found", "city:1", "unseen"]) > 0 > scorer.log_odds("exact", ["found", "city:-1"])


def test_test_rows_are_not_learnt_from(tmp_path, dump):
    gold = tmp_path / "gold.csv"
    rows = (
        "affiliation,ror_ids,split\n" + "Lorne University,https://ror.org/0zzzzzz02,train\nTamsin University,,val\n" * 5
    )
    gold.write_text(rows)
    weights = train(dump, [gold])
    gold.write_text(rows + "Lorne University,,test\n" * 5)
    assert train(dump, [gold]) == weights != {}
