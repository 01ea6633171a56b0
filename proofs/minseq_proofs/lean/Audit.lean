import Lean
import Main
import Minseq

/-! Prints, as JSON, what each theorem of `Theorems/` rests on. Run: `lake env lean Audit.lean`. -/

open Lean Meta

def declaredUnder (folder name : Name) : MetaM Bool := do
  return (← findModuleOf? name).any folder.isPrefixOf

def declarations (folder : Name) : MetaM (Array Name) := do
  let header := (← getEnv).header
  let modules := (header.moduleNames.zip header.moduleData).filter (folder.isPrefixOf ·.1)
  -- What Lean generates, such as an equation lemma, has no place in the source.
  (modules.flatMap (·.2.constNames)).filterM fun name =>
    return !name.isInternal && (← findDeclarationRangesCore? name).isSome

/-- Our definitions that `name` leads to, through statements and code but not through proofs. -/
partial def reach (name : Name) (seen : NameSet := {}) : MetaM NameSet := do
  let ours := (← declaredUnder `Minseq name) || (← declaredUnder `Bridge name) || name == ``calls
  if !ours || seen.contains name then return seen
  let info ← getConstInfo name
  let code := if let .defnInfo definition := info then definition.value.getUsedConstants else #[]
  (info.type.getUsedConstants ++ code).foldlM (fun seen used => reach used seen) (seen.insert name)

/-- How a statement is decided does not change what it says. -/
def isDecision (name : Name) : MetaM Bool := do
  forallTelescopeReducing (← getConstInfo name).type fun _ result =>
    return result.isAppOf ``Decidable

/-- The words of a statement that a reader of `Spec/` would not have seen. -/
def foreignWords (statement : Expr) : MetaM (Array Name) :=
  statement.getUsedConstants.filterM fun word => do
    let outside := (← declaredUnder `Minseq word) && !(← declaredUnder `Minseq.Spec word)
    let harmless := (← isProp (← getConstInfo word).type) || (← isMatcher word) || (← isDecision word)
    return outside && !harmless

#eval show MetaM Unit from do
  let theorems ← (← declarations `Minseq.Theorems).mapM fun name => do
    let info ← getConstInfo name
    return (name.toString, json% {
      is_theorem: $(info matches .thmInfo _),
      axioms: $(← collectAxioms name),
      foreign_words: $(← foreignWords info.type)})
  let run ← reach ``calls
  let notRun ← (← declarations `Minseq.Spec).filterM fun name => do
    let written := (← getConstInfo name).isDefinition && !(← isInstance name)
    return written && !(← isProjectionFn name) && !run.contains name
  IO.println (json% {
    theorems: $(Json.mkObj theorems.toList),
    calls: $(calls.map (·.1)),
    not_run: $notRun}).compress
