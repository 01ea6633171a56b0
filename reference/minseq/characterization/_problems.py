from minseq.characterization.internal.problems import DEFAULT_EFFORT, check_options, columns_of

__all__ = ["DEFAULT_EFFORT", "check_options", "columns_of"]
