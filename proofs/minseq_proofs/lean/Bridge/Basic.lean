import Bridge.Core

namespace Bridge
open Minseq

def basicCalls : List (String × Handler) := [
  ("jobs", call jobs),
  ("IsSequence", call fun n s => decide (IsSequence n s)),
  ("positions", call fun (s : List Nat) => (jobs s.length).map (position s)),
  ("gamma", call gamma),
  ("higherAfter", call fun (s : List Nat) => (jobs s.length).map (higherAfter s)),
  ("of", call fun p d w => Instance.of p d w),
  ("total", call Instance.total),
  ("completionTimes", call fun (I : Instance) s => (jobs I.n).map (I.completionTime s)),
  ("Feasible", call fun (I : Instance) s => decide (I.Feasible s)),
  ("Valid", call fun (I : Instance) => decide I.Valid),
  ("evaluate", call Instance.evaluate),
  ("Optimal", call fun (I : Instance) objective s => decide (I.Optimal (I.evaluate objective) s))]

end Bridge
