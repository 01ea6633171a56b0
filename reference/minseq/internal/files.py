"""The one way that we write a file, so that a write which fails loses nothing."""

import errno
import os
import stat
from contextlib import suppress
from pathlib import Path

from minseq.errors import InputError


def write_file(path: str | os.PathLike[str], data: bytes | str, *, overwrite: bool = True) -> None:
    """Put `data` (text as UTF-8) at `path`, whole or not at all.

    A file is written beside the old one, which it then replaces, keeping its permissions. A
    symbolic link stays, and its target is replaced. A device or a pipe is written to directly.
    """
    path = Path(path)
    content = data.encode() if isinstance(data, str) else data
    try:
        if not overwrite and os.path.lexists(path):
            raise FileExistsError
        if (descriptor := _descriptor(path)) is not None:
            with open(descriptor, "wb", closefd=False) as stream:
                stream.write(content)
        elif path.exists() and not path.is_file():
            path.write_bytes(content)
        else:
            _replace(Path(os.path.realpath(path)), content, overwrite)
    except FileExistsError:
        raise InputError(f"{path} exists: pass overwrite=True to replace it") from None
    except BrokenPipeError:
        raise  # The reader has had enough, which is no fault of the path.
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def _descriptor(path: Path) -> int | None:
    """The open stream that /dev/stdout or /dev/fd/3 stands for, even if it leads to a file."""
    folder = os.path.realpath("/dev/fd")
    for _ in range(40):  # Links may form a loop.
        if path.name.isdecimal() and os.path.realpath(path.parent) == folder:
            return int(path.name)
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


def _replace(target: Path, content: bytes, overwrite: bool) -> None:
    old = target.stat() if os.path.lexists(target) else None
    if old and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = target.with_name(f".minseq-{os.urandom(8).hex()}.tmp")
    mode = 0o600 if old else 0o666
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if old:
            _inherit(draft, old)
        if not overwrite:
            target.touch(exist_ok=False)  # Fails if another process has taken the name since.
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()


def _inherit(draft: Path, old: os.stat_result) -> None:
    """The old file's group, owner and permissions, as far as the system lets us."""
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(draft, -1, old.st_gid)
            os.chown(draft, old.st_uid, -1)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(old.st_mode))
