import Minseq.Lemmas.Basic
