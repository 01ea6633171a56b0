import Minseq.Lemmas.Permutohedron
import Minseq.Lemmas.SmithLawler

/-! Chapter 1: the classical rules, and the lattice.

A count is stated as the length of a list without repeats. `(jobs n).prod` is n!. -/

namespace Minseq

/-! ## Section 1.1.5: the classical rules -/

/-- Proposition 1. Shortest job first minimises ΣC_j. -/
theorem spt_minimises_total_completion (n : Nat) (p : Nat → Nat) :
    Minimises (weightedCompletion p fun _ => 1) (IsSequence n) (byKey n (p ·)) :=
  (Rules.spt_solves n p).minimises

/-- Proposition 1. Least p/w first minimises Σw_jC_j. -/
theorem wspt_minimises_weighted_completion (n : Nat) (p w : Nat → Nat) :
    Minimises (weightedCompletion p w) (IsSequence n) (wspt n p w) :=
  (Rules.wspt_solves n p w).minimises

/-- Proposition 2. Earliest due date first minimises the maximum lateness. -/
theorem edd_minimises_maximum_lateness (n : Nat) (p : Nat → Nat) (d : Nat → Int) :
    Minimises (maxLateness p d) (IsSequence n) (byKey n d) :=
  (Rules.edd_solves n p d).minimises

/-- Section 1.1.5.2. It also minimises the maximum tardiness. -/
theorem edd_minimises_maximum_tardiness (n : Nat) (p : Nat → Nat) (d : Nat → Int) :
    Minimises (fun s => max (maxLateness p d s) 0) (IsSequence n) (byKey n d) :=
  Rules.edd_tardiness n p d

/-- Section 1.1.5.2. A sequence has the least Lmax, which is EDD's, exactly when it meets the
deadlines min(d_j + Lmax*, Σp). -/
theorem due_dates_become_deadlines {n : Nat} (p : Nat → Nat) (d : Nat → Int) {s : List Nat}
    (h : IsSequence n s) : Minimises (maxLateness p d) (IsSequence n) s ↔ ∀ e ∈ ends p 0 s,
      e.2 ≤ min (d e.1 + maxLateness p d (byKey n d)) (((jobs n).map p).sum : Nat) :=
  Rules.least_lateness_iff (Rules.edd_solves n p d).minimises h

example : IsSequence 3 [2, 3, 1] := by decide

/-- Algorithm 4. If no cost falls with time and the precedences can be kept, Lawler's rule keeps
them and minimises the greatest cost. -/
theorem lawler_is_exact {n : Nat} (p : Nat → Nat) {f : Nat → Nat → Int}
    {precedences : List (Nat × Nat)} (rising : ∀ j t u, t ≤ u → f j t ≤ f j u)
    (acyclic : ∃ s, IsSequence n s ∧ Respects precedences s) :
    Minimises (maxCost p f) (fun s => IsSequence n s ∧ Respects precedences s)
      (lawler n p f precedences) :=
  SmithLawler.lawler_optimal rising acyclic

example (w : Nat → Nat) (d : Nat → Int) :=
  lawler_is_exact (n := 3) sample.p (f := fun j C => w j * (C - d j)) (precedences := [(3, 1)])
    (fun _ _ _ _ => Int.mul_le_mul_of_nonneg_left (by omega) (by omega)) ⟨[3, 1, 2], by decide⟩

/-- Algorithm 5. Smith's rule meets every deadline, whenever some sequence does. -/
theorem smith_meets_the_deadlines {I : Instance} {s : List Nat} (h : I.Feasible s) :
    I.Feasible I.smith :=
  FromBack.backwardBy_feasible (SmithLawler.smith_sequence I) h

example : sample.Feasible [3, 2, 1, 4, 5] := by decide

/-- Section 1.1.5.4. If p_i < p_j implies w_i ≥ w_j, Smith's rule minimises Σw_jC_j. -/
theorem smith_is_exact_when_longer_is_lighter {I : Instance} (valid : I.Valid)
    (agreeable : ∀ i ∈ jobs I.n, ∀ j ∈ jobs I.n, I.p i < I.p j → I.w i ≥ I.w j) :
    I.Optimal (weightedCompletion I.p I.w) I.smith :=
  SmithLawler.smith_optimal valid agreeable

example := smith_is_exact_when_longer_is_lighter (I := .of [3, 1, 2] [4, 6, 6] [1, 5, 2])
  (by decide) (by decide)

/-- Section 1.1.5.4. With equal durations, Smith's rule minimises Σw_jC_j. -/
theorem smith_is_exact_for_equal_durations {I : Instance} {p : Nat} (valid : I.Valid)
    (equal : ∀ j ∈ jobs I.n, I.p j = p) : I.Optimal (weightedCompletion I.p I.w) I.smith :=
  SmithLawler.smith_optimal valid fun i hi j hj => by simp [equal i hi, equal j hj]

example := smith_is_exact_for_equal_durations (I := .of [2, 2, 2] [4, 6, 6] [1, 5, 2]) (p := 2)
  (by decide) (by decide)

/-- Section 1.1.5.4. With equal weights, Smith's rule minimises Σw_jC_j. -/
theorem smith_is_exact_for_equal_weights {I : Instance} {w : Nat} (valid : I.Valid)
    (equal : ∀ j ∈ jobs I.n, I.w j = w) : I.Optimal (weightedCompletion I.p I.w) I.smith :=
  SmithLawler.smith_optimal valid fun i hi j hj => by simp [equal i hi, equal j hj]

example := smith_is_exact_for_equal_weights (I := .of [3, 1, 2] [4, 6, 6]) (w := 1)
  (by decide) (by decide)

/-- Section 1.1.5.4. That p_i ≤ p_j implies w_i ≤ w_j is not enough, even with no tied ratios. -/
theorem smith_is_exact_when_longer_is_heavier_is_false : ∃ I : Instance, I.Valid ∧
    (∀ i ∈ jobs I.n, ∀ j ∈ jobs I.n, I.p i ≤ I.p j → I.w i ≤ I.w j) ∧
    (∀ j ∈ jobs I.n, 0 < I.w j) ∧ (jobs I.n).Pairwise (fun i j => I.p i * I.w j ≠ I.p j * I.w i) ∧
    ¬ I.Optimal (weightedCompletion I.p I.w) I.smith :=
  ⟨.of [3, 1, 4] [7, 8, 8] [1, 1, 3], by decide +kernel⟩

example : (Instance.of [3, 1, 4] [7, 8, 8] [1, 1, 3]).smith = [2, 1, 3] := by decide

/-- Algorithm 5. Putting the least p/w last, as line 4 does, fails even with unit weights. -/
theorem smith_takes_the_least_ratio_is_false : ∃ I : Instance, I.Valid ∧
    (∀ j ∈ jobs I.n, 0 < I.p j ∧ I.w j = 1) ∧
    ¬ I.Optimal (weightedCompletion I.p I.w) (I.backwardBy (wspt I.n I.p I.w)) :=
  ⟨.of [1, 2] [3, 3], by decide +kernel⟩

/-- Example 2. With p > 0, d_1 = p_1 and every other deadline Σp, the feasible sequences are the
(n - 1)! that start with job 1. -/
theorem one_urgent_job {I : Instance} (some_job : 0 < I.n) (positive : ∀ j ∈ jobs I.n, 0 < I.p j)
    (urgent : I.d 1 = I.p 1) (loose : ∀ j ∈ jobs I.n, 1 < j → I.d j = I.total) :
    (∀ s, I.Feasible s ↔ IsSequence I.n s ∧ s.head? = some 1) ∧ ∃ all : List (List Nat),
      all.Nodup ∧ (∀ s, s ∈ all ↔ I.Feasible s) ∧ all.length = (jobs (I.n - 1)).prod :=
  Permutohedron.one_urgent (by omega) positive urgent loose

example := one_urgent_job (I := .of [2, 1, 3] [2, 6, 6]) (by decide) (by decide) rfl (by decide)

/-! ## Section 1.2.2.1: the lattice -/

/-- Property 1. Paths lead from a sequence down to (n, ..., 1), and each has one edge for each pair
of its Γ. That number is its level. -/
theorem level_is_size_of_gamma {n : Nat} {s : List Nat} (h : IsSequence n s) :
    (∀ k, Steps k s (jobs n).reverse ↔ k = (gamma s).length) ∧ (gamma s).Nodup ∧
      level s = (gamma s).length :=
  ⟨fun _ => Lattice.steps_bottom h, Lattice.nodup_gamma h.nodup, level_eq_length_gamma h.nodup⟩

example : IsSequence 4 [4, 1, 3, 2] := by decide

/-- Property 2. The Γ of a sequence is a proper subset of the Γ of each sequence above it. -/
theorem predecessors_contain_gamma {n : Nat} {s t : List Nat} (h : IsSequence n t)
    (above : Above s t) (ne : s ≠ t) : gamma t ⊆ gamma s ∧ ¬ gamma s ⊆ gamma t :=
  ⟨above.gamma_subset, Lattice.gamma_proper h above ne⟩

example := predecessors_contain_gamma (n := 4) (s := [1, 3, 4, 2]) (t := [4, 1, 3, 2])
  (by decide) (by decide) (by decide)

/-- Property 2. The sequences that keep every pair of Γ(t) in order are `t` and those above it. -/
theorem gamma_describes_predecessors {n : Nat} {t : List Nat} (h : IsSequence n t) (s : List Nat) :
    IsSequence n s ∧ gamma t ⊆ gamma s ↔ Above s t :=
  ⟨fun ⟨hs, keeps⟩ => (Lattice.above_iff hs h).2 keeps, fun a => ⟨h.of_perm a.perm, a.gamma_subset⟩⟩

example : IsSequence 4 [4, 1, 3, 2] := by decide

/-- Section 1.2.2.1. `is_predecessor`, which compares the two Γs, finds out if there is a path. -/
theorem order_test_follows_the_digraph {n : Nat} {s t : List Nat} (hs : IsSequence n s)
    (ht : IsSequence n t) : gamma t ⊆ gamma s ↔ Above s t :=
  (Lattice.above_iff hs ht).symm

example : IsSequence 3 [2, 1, 3] ∧ IsSequence 3 [2, 3, 1] := by decide

/-- Section 1.2.2.1. The common predecessors of two sequences are those of their join, and their
common successors those of their meet. No other sequence has either property. -/
theorem permutations_form_a_lattice {n : Nat} {s t : List Nat} (hs : IsSequence n s)
    (ht : IsSequence n t) (bound : List Nat) :
    ((∀ u, Above u bound ↔ Above u s ∧ Above u t) ↔ bound = join s t) ∧
      ((∀ u, Above bound u ↔ Above s u ∧ Above t u) ↔ bound = meet s t) :=
  Permutohedron.lattice hs ht bound

example : IsSequence 3 [2, 3, 1] ∧ IsSequence 3 [3, 1, 2] := by decide

/-- Section 1.2.2.1. The predecessors of `s` are the vertices on its shortest paths to the top. -/
theorem predecessors_lie_on_shortest_paths {n : Nat} {s t : List Nat} (hs : IsSequence n s)
    (ht : IsSequence n t) :
    Above t s ↔ ∃ k l, Walk k s t ∧ Walk l t (jobs n) ∧ ∀ m, Walk m s (jobs n) → k + l ≤ m :=
  Permutohedron.on_shortest_path hs ht

example : IsSequence 3 [2, 3, 1] ∧ IsSequence 3 [2, 1, 3] := by decide

/-- Section 1.2.2.1. There are n! vertices, each adjacent to n - 1 others, and (n - 1)n!/2 edges.
The levels run from 0, at the bottom, to n(n - 1)/2, at the top. -/
theorem lattice_counts (n : Nat) :
    (∃ all : List (List Nat), all.Nodup ∧ (∀ s, s ∈ all ↔ IsSequence n s) ∧
      all.length = (jobs n).prod) ∧
    (∀ s, IsSequence n s → ∃ adjacent : List (List Nat), adjacent.Nodup ∧
      (∀ t, t ∈ adjacent ↔ t ∈ children s ∨ s ∈ children t) ∧ adjacent.length = n - 1) ∧
    (∃ edges : List (List Nat × List Nat), edges.Nodup ∧
      (∀ s t, (s, t) ∈ edges ↔ IsSequence n s ∧ t ∈ children s) ∧
      2 * edges.length = (n - 1) * (jobs n).prod) ∧
    (∀ k, (∃ s, IsSequence n s ∧ level s = k) ↔ k ≤ n * (n - 1) / 2) ∧
    level (jobs n).reverse = 0 ∧ level (jobs n) = n * (n - 1) / 2 :=
  ⟨Permutohedron.count_sequences n, fun _ => Permutohedron.count_neighbours,
    Permutohedron.count_edges n, Permutohedron.levels n, Permutohedron.level_bottom n,
    Permutohedron.level_top_eq n⟩

example : IsSequence 3 [2, 3, 1] := by decide

/-- Section 1.2.2.1. Renaming the jobs maps the sequences onto themselves, and keeps the edges. -/
theorem renaming_jobs_keeps_the_edges {n : Nat} {names s t : List Nat} (h : IsSequence n names)
    (hs : IsSequence n s) (ht : IsSequence n t) :
    IsSequence n (rename names s) ∧ (∃ r, IsSequence n r ∧ rename names r = s) ∧
      (rename names t ∈ neighbours (rename names s) ↔ t ∈ neighbours s) :=
  ⟨Sorting.rename_sequence h hs, Permutohedron.rename_onto h hs,
    Permutohedron.rename_neighbours h hs ht⟩

example : IsSequence 3 [3, 1, 2] ∧ IsSequence 3 [2, 3, 1] ∧ IsSequence 3 [2, 1, 3] := by decide

/-- Section 1.2.2.1. There are n(n - 1)/2 transpositions (i j) with i < j, and they lead from
(1, ..., n) to every sequence. -/
theorem transpositions_generate {n : Nat} {s : List Nat} (h : IsSequence n s) :
    (gamma (jobs n)).Nodup ∧ (gamma (jobs n)).length = n * (n - 1) / 2 ∧
    ∃ swaps : List (Nat × Nat), swaps ⊆ gamma (jobs n) ∧ s = swaps.foldl (init := jobs n)
      fun t swap =>
        t.map fun k => if k = swap.1 then swap.2 else if k = swap.2 then swap.1 else k :=
  ⟨Lattice.nodup_gamma (nodup_jobs n),
    level_eq_length_gamma (nodup_jobs n) ▸ Permutohedron.level_top_eq n,
    Permutohedron.transpositions h⟩

example : IsSequence 3 [2, 3, 1] := by decide

/-! ## Section 1.2.2.2: predecessors of optimal sequences

The jobs are numbered by the rule that solves the problem: job j is the rule's j-th. A predecessor
costs no more, so it is optimal, or within a factor ρ of the optimum, if its successor is. -/

/-- Section 1.2.2.2. Every sequence above a feasible one is feasible. -/
theorem predecessors_inherit_feasibility {I : Instance} {s t : List Nat} (valid : I.Valid)
    (h : I.Feasible t) (above : Above s t) : I.Feasible s :=
  above.feasible valid h

example := predecessors_inherit_feasibility (I := sample) (s := [2, 1, 3, 4, 5])
  (t := [3, 2, 1, 4, 5]) (by decide) (by decide) (by decide)

/-- Section 1.2.2.2. With jobs numbered in EDD order, a predecessor has no greater Lmax. -/
theorem predecessors_keep_least_lateness {n : Nat} (p : Nat → Nat) (d : Nat → Int) {s t : List Nat}
    (h : IsSequence n t) (above : Above s t) :
    maxLateness p d (rename (byKey n d) s) ≤ maxLateness p d (rename (byKey n d) t) :=
  (Rules.edd_solves n p d).above_le h above

example : IsSequence 3 [2, 3, 1] ∧ Above [2, 1, 3] [2, 3, 1] := by decide

/-- Section 1.2.2.2. With jobs numbered in WSPT order, a predecessor has no greater Σw_jC_j. -/
theorem predecessors_keep_least_completion {n : Nat} (p w : Nat → Nat) {s t : List Nat}
    (h : IsSequence n t) (above : Above s t) : weightedCompletion p w (rename (wspt n p w) s)
      ≤ weightedCompletion p w (rename (wspt n p w) t) :=
  (Rules.wspt_solves n p w).above_le h above

example : IsSequence 3 [2, 3, 1] ∧ Above [2, 1, 3] [2, 3, 1] := by decide

/-- Section 1.2.2.2. With jobs numbered by release date, a predecessor has no greater Cmax. -/
theorem predecessors_keep_least_makespan {n : Nat} (p r : Nat → Nat) {s t : List Nat}
    (h : IsSequence n t) (above : Above s t) :
    makespan p r (rename (byKey n (r ·)) s) ≤ makespan p r (rename (byKey n (r ·)) t) :=
  (Rules.release_solves n p r).above_le h above

example : IsSequence 3 [2, 3, 1] ∧ Above [2, 1, 3] [2, 3, 1] := by decide

/-- Section 1.2.2.2. With jobs numbered in Johnson's order, a predecessor has no greater Cmax in a
flow shop of two machines. -/
theorem predecessors_keep_flow_shop_makespan {n : Nat} (p₁ p₂ : Nat → Nat) {s t : List Nat}
    (h : IsSequence n t) (above : Above s t) : flowShopMakespan p₁ p₂ (rename (johnson n p₁ p₂) s)
      ≤ flowShopMakespan p₁ p₂ (rename (johnson n p₁ p₂) t) :=
  (Rules.johnson_solves n p₁ p₂).above_le h above

example : IsSequence 3 [2, 3, 1] ∧ Above [2, 1, 3] [2, 3, 1] := by decide

/-- Section 1.2.2.2. Johnson's rule is optimal, and putting neighbours in its order, once or more,
never raises the makespan. -/
theorem johnson_exchange_never_loses (n : Nat) (p₁ p₂ : Nat → Nat) :
    Minimises (flowShopMakespan p₁ p₂) (IsSequence n) (johnson n p₁ p₂) ∧
      ∀ s t, IsSequence n t → Above s t → flowShopMakespan p₁ p₂ (rename (johnson n p₁ p₂) s)
        ≤ flowShopMakespan p₁ p₂ (rename (johnson n p₁ p₂) t) :=
  ⟨(Rules.johnson_solves n p₁ p₂).minimises, fun _ _ => (Rules.johnson_solves n p₁ p₂).above_le⟩

example : IsSequence 3 [2, 3, 1] ∧ Above [2, 1, 3] [2, 3, 1] := by decide

/-- Section 1.2.2.2. The feasible sequences are the minimal ones and their predecessors. -/
theorem minimal_sequences_cover_the_set {I : Instance} (valid : I.Valid) (s : List Nat) :
    I.Feasible s ↔ ∃ t, I.Minimal t ∧ Above s t :=
  ⟨Lattice.exists_minimal, fun ⟨_, minimal, above⟩ => above.feasible valid minimal.1⟩

example : sample.Valid := by decide

/-- Section 1.2.2.2. A minimum sequence at level k covers at least n(n - 1)/2 - k + 1 sequences. -/
theorem minimum_sequence_covers_many {I : Instance} {s : List Nat} (h : I.Optimal level s) :
    ∃ covered : List (List Nat), covered.Nodup ∧ (∀ t ∈ covered, Above t s) ∧
      covered.length + level s = I.n * (I.n - 1) / 2 + 1 :=
  Permutohedron.covers_many h.1.1

example : (Instance.of [3, 2, 1] [4, 6, 6]).Optimal level [3, 1, 2] := by decide +kernel

end Minseq
