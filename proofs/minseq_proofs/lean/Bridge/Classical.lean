import Bridge.Core
import Minseq.Lemmas.Hardy
import Minseq.Lemmas.Permutohedron
import Minseq.Lemmas.SmithLawler
import Minseq.Spec.BranchAndBound

namespace Bridge
open Minseq

/-- The costs w_j(C_j - d_j). -/
def weightedLateness (w d : Nat → Int) (j C : Nat) : Int := w j * (C - d j)

instance : Lean.ToJson Node where
  toJson node := Lean.toJson ([node.unscheduled, node.tail], [node.bound, node.t, node.head])

def classicalCalls : List (String × Handler) := [
  ("children", call children),
  ("Steps", call fun k s t => decide (Steps k s t)),
  ("Above", call fun s t => decide (Above s t)),
  ("Minimal", call fun (I : Instance) s => decide (I.Minimal s)),
  ("rename", call rename),
  ("Walk", call fun k s t => decide (Walk k s t)),
  ("join", call join),
  ("meet", call meet),
  ("byKey", call byKey),
  ("wspt", call wspt),
  ("johnson", call johnson),
  ("weightedCompletion", call weightedCompletion),
  ("maxLateness", call maxLateness),
  ("makespan", call makespan),
  ("flowShopMakespan", call flowShopMakespan),
  ("smith", call Instance.smith),
  ("backwardBy", call Instance.backwardBy),
  ("Respects", call fun precedences s => decide (Respects precedences s)),
  ("maxCost", call fun p w d => maxCost p (weightedLateness w d)),
  ("lawler", call fun n p w d => lawler n p (weightedLateness w d)),
  ("dot", call dot),
  ("PrintedEquality", call fun u v s => decide (PrintedEquality u v s)),
  ("backwardRule", call Instance.backwardRule),
  ("positionLimits", call fun (I : Instance) => (jobs I.n).map I.positionLimit),
  ("lowerBound", call Instance.lowerBound),
  ("subsetValue", call Instance.subsetValue),
  ("subsetDp", call Instance.subsetDp),
  ("printedSubsetValue", call Instance.printedSubsetValue),
  ("worstCase", call Instance.worstCase),
  ("checkHead", call checkHead),
  ("tree", call Instance.tree),
  ("branchAndBound", call Instance.branchAndBound)]

end Bridge
