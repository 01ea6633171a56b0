"""Appendix: the proof that GR is optimal."""
