import Bridge.Core

namespace Bridge
open Minseq

def classicalCalls : List (String × Handler) := []

end Bridge
