"""The constructions and their lemmas, with the knobs that the ledger turns for its controls."""
