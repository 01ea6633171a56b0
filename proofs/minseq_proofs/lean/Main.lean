import Bridge.Approximation
import Bridge.Basic
import Bridge.Checker
import Bridge.Classical
import Bridge.Hardness
import Bridge.Level

/-! Runs the definitions of `Spec/`. Each line of input is a JSON list of a name and its arguments.
Each line of output is `{"value": ...}` or `{"error": ...}`. -/

open Bridge Lean

def calls : List (String × Handler) :=
  basicCalls ++ classicalCalls ++ levelCalls ++ checkerCalls ++ hardnessCalls ++ approximationCalls

def answer (line : String) : Except String Json := do
  let .str name :: arguments ← fromJson? (α := List Json) (← Json.parse line)
    | throw "a request starts with a name"
  let [(_, handler)] := calls.filter (·.1 == name)
    | throw s!"{name} does not name exactly one function"
  handler arguments

def main : IO Unit := do
  let (input, output) := (← IO.getStdin, ← IO.getStdout)
  repeat
    let line ← input.getLine
    if line.isEmpty then break
    let reply := match answer line with
      | .ok value => ("value", value)
      | .error message => ("error", .str message)
    output.putStrLn (Json.mkObj [reply]).compress
    output.flush
