import Lean.Data.Json
import Minseq.Lemmas.Basic

/-! Calling a Lean function by name, with arguments and a result in JSON. -/

namespace Bridge
open Lean Minseq

/-- A function of JSON arguments. -/
abbrev Handler := List Json → Except String Json

/-- The types of the functions that can be called. -/
class Callable (α : Type) where
  call : α → Handler
export Callable (call)

instance (priority := low) {α : Type} [ToJson α] : Callable α where
  call value
    | [] => pure (toJson value)
    | _ => throw "too many arguments"

instance {α β : Type} [FromJson α] [Callable β] : Callable (α → β) where
  call f
    | [] => throw "too few arguments"
    | first :: rest => do call (f (← fromJson? first)) rest

/-- A value for each job, from a list that starts with job 1's. -/
instance {α : Type} [FromJson α] [Inhabited α] : FromJson (Nat → α) where
  fromJson? json := do
    let column : Array α ← fromJson? json
    pure fun j => column.getD (j - 1) default

instance : FromJson Instance where
  fromJson? json := do
    let n := (← json.getObjValAs? (Array Nat) "p").size
    let column := json.getObjValAs? (Nat → Nat)
    pure ⟨n, ← column "p", ← column "d", ← column "w"⟩

instance : ToJson Instance where
  toJson I :=
    let column (f : Nat → Nat) := toJson ((jobs I.n).map f)
    .mkObj [("p", column I.p), ("d", column I.d), ("w", column I.w)]

instance : FromJson Objective where
  fromJson?
    | .str "level" => pure .level
    | .str "index-position" => pure .indexPosition
    | .str "weighted-position" => pure .weightedPosition
    | other => throw s!"{other} is no objective"

end Bridge
