import pytest

from harvester import Settings
from harvester.errors import UsageError
from harvester_plugins.korea.kci import Kci


def test_arguments_beat_variables_and_variables_beat_the_file(tmp_path, monkeypatch):
    text = 'db = "file.db"\n[sources.kci]\nkey = 12345\nurl = "http://127.0.0.1/file"\n'
    (tmp_path / "harvester.toml").write_text(text, encoding="utf-8-sig")
    assert Settings.load().db == "file.db"
    monkeypatch.setenv("HARVESTER_DB", "variable.db")
    monkeypatch.setenv("HARVESTER_KCI_URL", "http://127.0.0.1/variable")
    assert Settings.load().db == "variable.db"
    assert Settings.load(db="argument.db").db == "argument.db"
    assert Settings.load().site_values(Kci) == {"url": "http://127.0.0.1/variable", "key": "12345"}
    assert "12345" not in repr(Settings.load())


@pytest.mark.parametrize(("text", "cause"), [("db = ", "line 1|end of document"), ('kci_key = "s3cret"', "kci_key")])
def test_bad_file_is_named_without_its_values(tmp_path, text, cause):
    (tmp_path / "harvester.toml").write_text(text)
    with pytest.raises(UsageError, match=rf"harvester\.toml.*({cause})") as caught:
        Settings.load()
    assert "s3cret" not in str(caught.value)
