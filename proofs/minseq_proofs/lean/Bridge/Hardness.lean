import Bridge.Core
import Minseq.Lemmas.Hardness.Partitions

namespace Bridge
open Minseq ThreePartition

instance : Lean.FromJson ThreePartition := ⟨fun json => .mk <$> Lean.fromJson? json⟩

def hardnessCalls : List (String × Handler) := [
  ("ThreePartition", call fun (P : ThreePartition) => (decide P.Valid, P.m, P.B)),
  ("IsSolvedBy", call fun (P : ThreePartition) triples => decide (P.IsSolvedBy triples)),
  ("printedReduction", call printed),
  ("printedSchedule", call printedSchedule),
  ("repaired", call fun P => (repaired P, repairedThreshold P)),
  ("padded", call fun P => (padded P, paddedThreshold P)),
  ("toLevel", call fun P => (toLevel P, levelThreshold P)),
  ("levelConstants", call fun P =>
    ([Fees.last P (4 * P.m), Fees.F P, Fees.R P, Fees.Q P, Fees.H P, levelThreshold P] : List Int)),
  ("withoutTies", call Instance.withoutTies)]

end Bridge
