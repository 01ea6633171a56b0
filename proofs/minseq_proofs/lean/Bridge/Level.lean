import Bridge.Core

namespace Bridge
open Minseq

def levelCalls : List (String × Handler) := []

end Bridge
