"""Optional dependencies."""

from importlib.util import find_spec

from minseq.errors import MissingExtraError

_MODULES = {"plot": "matplotlib", "cluster": "distributed"}


def require_extra(extra: str) -> None:
    """Refuse, saying how to install it, unless the extra is there."""
    if find_spec(_MODULES[extra]) is None:
        raise MissingExtraError(
            f"this needs the {extra} extra ({_MODULES[extra]}): "
            f'run pip install ".[{extra}]" in your clone of minseq'
        )
