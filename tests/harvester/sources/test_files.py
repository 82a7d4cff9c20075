import gzip
import os
import threading

import pytest

from harvester.errors import InputError
from harvester.sources import InputFile

KOREAN = "충북대학교 정보통신공학부"
FRENCH = "Université de Montréal, Département d’économie"


def lines_of(tmp_path, content):
    path = tmp_path / "input"
    path.write_bytes(content)
    return [line for _, line in InputFile(path).lines()]


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("encoding", "text"),
    [(name, KOREAN) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp949")]
    + [("cp1252", FRENCH), ("cp1252", "Jürgen Müller"), ("cp949", "장준혁")],
)
def test_every_way_of_saving_gives_the_same_lines(tmp_path, pack, end, encoding, text):
    assert lines_of(tmp_path, pack(f"name{end}{text}{end}".encode(encoding))) == ["name", text]


def test_a_legacy_encoding_is_found_far_into_the_file_and_named(tmp_path, caplog):
    assert lines_of(tmp_path, b"plain\n" * 100_000 + KOREAN.encode("cp949"))[-1] == KOREAN
    assert "read as cp949" in caplog.text


def test_unicode_separators_are_not_line_ends(tmp_path):
    assert lines_of(tmp_path, "a\u2028b\x85c\x0cd\n".encode()) == ["a\u2028b\x85c\x0cd"]


def test_a_pipe_can_be_read_twice(tmp_path):
    path = tmp_path / "pipe"
    os.mkfifo(path)
    threading.Thread(target=path.write_text, args=("one\n",), daemon=True).start()
    file = InputFile(path)
    assert (file.head, list(file.lines())) == ("one\n", [(1, "one")])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (bytes(range(256)), "is a binary file"),
        (b"\x1f\x8b", "gzip data is cut short"),
        (b"\x1f\x8b" + b"junk" * 9, "gzip data is damaged"),
    ],
)
def test_unreadable_content_names_the_cause(tmp_path, content, cause):
    with pytest.raises(InputError, match=f"input: .*{cause}"):
        lines_of(tmp_path, content)


@pytest.mark.parametrize(
    ("name", "cause"), [("absent", "no such file"), (".", "is a folder"), ("x" * 300, "cannot be")]
)
def test_a_wrong_path_names_the_cause(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        InputFile(tmp_path / name)
