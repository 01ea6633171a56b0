from minseq_proofs.reductions.internal.constructions import printed as printed
