import Bridge.Core
import Minseq.Lemmas.Level.Placing
import Minseq.Lemmas.Level.TwoBatches
import Minseq.Spec.Formulas

namespace Bridge
open Minseq

def levelCalls : List (String × Handler) := [
  ("higherPast", call higherPast),
  ("zPrime", call zPrime),
  ("kendallDistance", call kendallDistance),
  ("batches", call batches),
  ("heads", call heads),
  ("IsBatched", call fun s => decide (IsBatched s)),
  ("sortedIntoBatches", call sortedIntoBatches),
  ("fewestBatches", call Instance.fewestBatches),
  ("criticalJobs", call Instance.criticalJobs),
  ("backward", call Instance.backward),
  ("backwardWithPrecedences", call backwardWithPrecedences),
  ("withPrecedences", call withPrecedences),
  ("byRank", call byRank),
  ("asLateAsPossible", call Instance.asLateAsPossible),
  ("changedBackward", call fun (I : Instance) a b => (I.changed a b).backward),
  ("secondSequence", call fun (I : Instance) => I.secondSequence Instance.asLateAsPossible),
  ("secondSequenceByRank", call fun (I : Instance) => I.secondSequence fun J => byRank J.n J.d),
  ("secondSequenceAsPrinted", call fun (I : Instance) => I.secondSequence Instance.byPrintedLoop),
  ("IsLowestTwoBatch", call fun (I : Instance) found => decide (IsLowest I.TwoBatch found)),
  ("knapsackTable", call knapsackTable),
  ("sizeOfD", call Instance.sizeOfD),
  ("DFits", call fun (I : Instance) => decide I.DFits),
  ("IsLptOutsideD", call fun (I : Instance) => decide I.IsLptOutsideD),
  ("TwoBatch", call fun (I : Instance) s => decide (I.TwoBatch s)),
  ("split", call Instance.split),
  ("greedyTwoBatches", call Instance.greedyTwoBatches),
  ("twoBatches", call Instance.twoBatches),
  ("Rival", call fun (I : Instance) s => decide (I.Rival s)),
  ("moved", call fun (I : Instance) s => [I.movedBehind s, I.movedAhead s, I.exchanged s])]

end Bridge
