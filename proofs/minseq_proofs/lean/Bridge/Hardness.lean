import Bridge.Core

namespace Bridge
open Minseq

def hardnessCalls : List (String × Handler) := []

end Bridge
