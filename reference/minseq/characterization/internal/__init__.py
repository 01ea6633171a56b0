"""The tuned code behind `characterize`. The distribution shares it, and it is not public."""
