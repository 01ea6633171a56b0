import Bridge.Core
import Minseq.Lemmas.Approximation.Endings

namespace Bridge
open Minseq

def approximationCalls : List (String × Handler) := [
  ("IsTail", call fun (I : Instance) k tail => decide (I.IsTail k tail)),
  ("lightestTailWeight", call fun (I : Instance) k => I.tailWeight (I.lightestTail k)),
  ("tailBound", call Instance.tailBound),
  ("chainTails", call Instance.chainTails),
  ("lightFirst", call Instance.lightFirst),
  ("halvesRule", call Instance.halvesRule)]

end Bridge
