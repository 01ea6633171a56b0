"""The guard on every file that a command writes."""

import os
from pathlib import Path
from typing import Annotated

import typer

from minseq import InputError

ForceOption = Annotated[bool, typer.Option("--force", help="Replace an output file that exists.")]


def check_output(path: Path, force: bool, source: str | Path | None = None) -> None:
    """Refuse a path that cannot or must not be written. Call this before the work starts.

    `source` is the command's input file, which not even --force replaces.
    """
    if path.is_dir():
        raise InputError(f"{path} is a folder: give the name of a file")
    if not path.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {path.parent}")
    if source and path.exists() and os.path.exists(source) and path.samefile(source):
        raise InputError(f"{path} is the input file: write to another")
    if os.path.lexists(path) and not force:
        raise InputError(f"{path} exists: give --force to replace it")
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise InputError(f"cannot write {path}: permission denied")
    if path.is_file() and not path.is_symlink() and not os.access(path.parent, os.W_OK):
        raise InputError(f"cannot replace {path} safely: its folder is read-only")
