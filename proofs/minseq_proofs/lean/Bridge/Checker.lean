import Bridge.Core
import Minseq.Spec.Checker

namespace Bridge
open Minseq

def checkerCalls : List (String × Handler) := [
  ("certify", call Instance.certify),
  ("lightestFirst", call Instance.lightestFirst),
  ("undominated", call Instance.undominated),
  ("urgent", call Instance.urgent),
  ("checkerBound", call Instance.bound),
  ("nextLayer", call Instance.nextLayer)]

end Bridge
