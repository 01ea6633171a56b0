"""Print where Lean is, or fail with how to install it."""

import sys

from minseq import MissingExtraError
from minseq_proofs.internal.lean.toolchain import toolchain

if __name__ == "__main__":
    try:
        print(toolchain())
    except MissingExtraError as error:
        sys.exit(str(error))
