"""A write is whole, or it leaves the old file as it was."""

import os
import stat
import subprocess
import sys

import pytest

from minseq import InputError
from minseq.internal.files import write_file

posix = pytest.mark.skipif(os.name != "posix", reason="needs links, pipes and limits")


def run(code, **options):
    start = "from minseq.internal.files import write_file\n"
    return subprocess.run([sys.executable, "-c", start + code], check=False, **options)


def test_text_is_utf_8_and_keeps_its_line_ends(tmp_path):
    path = tmp_path / ("n" * 250)
    write_file(path, "é\n")
    assert path.read_bytes() == b"\xc3\xa9\n"
    write_file(path, b"new")
    assert path.read_bytes() == b"new"
    assert list(tmp_path.iterdir()) == [path]


def test_a_file_is_kept_unless_it_may_be_replaced(tmp_path):
    write_file(tmp_path / "a", "old", overwrite=False)
    with pytest.raises(InputError, match="exists"):
        write_file(tmp_path / "a", "new", overwrite=False)
    assert (tmp_path / "a").read_text() == "old"


@pytest.mark.parametrize("name", [".", "absent/a"])
def test_a_path_that_cannot_be_a_file_is_named(tmp_path, name):
    with pytest.raises(InputError, match="cannot write"):
        write_file(tmp_path / name, "x")


@posix
@pytest.mark.parametrize("name", ["old", "new"])
def test_a_write_that_fails_part_way_changes_nothing(tmp_path, name):
    (tmp_path / "old").write_text("precious")
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (512, 512))\n"
    done = run(f"{limit}write_file({name!r}, 'x' * 99999)", cwd=tmp_path, capture_output=True)
    assert f"cannot write {name}: File too large".encode() in done.stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old": "precious"}


@posix
def test_permissions_and_links_are_kept(tmp_path):
    real, link, plain = tmp_path / "real", tmp_path / "link", tmp_path / "plain"
    link.symlink_to("real")
    plain.touch()
    write_file(link, "first")
    assert real.stat().st_mode == plain.stat().st_mode
    real.chmod(0o640)
    write_file(link, "second")
    assert link.is_symlink()
    assert (real.read_text(), stat.S_IMODE(real.stat().st_mode)) == ("second", 0o640)


@posix
def test_a_loop_of_links_is_refused(tmp_path):
    (tmp_path / "a").symlink_to("a")
    with pytest.raises(InputError, match="symbolic links"):
        write_file(tmp_path / "a", "x")


@posix
def test_a_pipe_stays_a_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_file(pipe, "through")
        assert reader.read() == b"through"
    assert pipe.is_fifo()


@posix
def test_standard_output_is_continued_even_when_it_is_a_file(tmp_path):
    with (tmp_path / "log").open("w") as log:
        run("print('a', flush=True); write_file('/dev/stdout', 'b'); print('c')", stdout=log)
    assert (tmp_path / "log").read_text() == "a\nbc\n"
