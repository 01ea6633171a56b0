import Minseq.Theorems.Appendix
import Minseq.Theorems.Approximation
import Minseq.Theorems.Checker
import Minseq.Theorems.Hardness
import Minseq.Theorems.Introduction
import Minseq.Theorems.Level
import Minseq.Theorems.Methods
import Minseq.Theorems.Positions
