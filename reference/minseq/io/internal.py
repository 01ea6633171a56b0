"""What the command line shares with the reader. It is not public, and may change."""

from minseq.io._orlib import orlib_table
from minseq.io._source import Source, read_text

__all__ = ["Source", "orlib_table", "read_text"]
