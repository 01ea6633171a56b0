"""The tuned code behind the heuristics. The distribution shares it, and it is not public."""
