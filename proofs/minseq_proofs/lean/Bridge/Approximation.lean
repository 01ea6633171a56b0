import Bridge.Core

namespace Bridge
open Minseq

def approximationCalls : List (String × Handler) := []

end Bridge
