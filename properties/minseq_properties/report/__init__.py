"""What a run of the claims found, as data, text and HTML."""

from minseq_properties.report._report import Report, Reports

__all__ = ["Report", "Reports"]
