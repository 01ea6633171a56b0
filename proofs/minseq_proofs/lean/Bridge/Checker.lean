import Bridge.Core

namespace Bridge
open Minseq

def checkerCalls : List (String × Handler) := []

end Bridge
