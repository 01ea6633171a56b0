import Minseq.Lemmas.Losses
import Minseq.Spec.BranchAndBound

/-! The branch-and-bound is exact.

A node's bound is the value of its unscheduled jobs, heaviest first, before its tail, and no order
of them does better. No optimal sequence fails the head test, so some branch leads to an optimum,
and the search leaves that branch only when it has a sequence as good. -/

namespace Minseq.BranchAndBound
open List FromBack Losses Instance Sorting
variable {I : Instance} {o : Objective} {node child : Node} {k head : Nat} {s r tail : List Nat}

/-- What holds of every node. -/
structure Sound (I : Instance) (o : Objective) (node : Node) : Prop where
  sequence : IsSequence I.n (node.unscheduled ++ node.tail)
  sorted : node.unscheduled.Pairwise (I.objectiveWeights o · ≥ I.objectiveWeights o ·)
  bound : node.bound = I.evaluate o (node.unscheduled ++ node.tail)
  time : node.t = I.time node.unscheduled
  onTime : I.OnTime (I.time node.unscheduled) node.tail
  head : node.unscheduled ≠ [] → node.head = I.n + 1 ∨ node.head ∈ node.tail

theorem root_sound (I : Instance) (o : Objective) : Sound I o (I.root o) where
  sequence := by rw [root, append_nil]; exact sortBy_perm ..
  sorted := (sortBy_sorted (by simp; omega) (by simp; omega) _).imp (by simp; omega)
  bound := by rw [root, append_nil]
  time := (time_eq_total (sortBy_perm ..)).symm
  onTime := trivial
  head _ := .inl rfl

theorem Sound.evaluate (h : Sound I o node) (perm : r ~ node.unscheduled) :
    I.evaluate o (r ++ node.tail) = node.bound + lost I o r := by
  have ⟨_, eq⟩ := evaluate_eq I o
  have inside := lost_inside (I := I) (o := o) perm [] node.tail
  rw [lost_heaviest_first h.sorted, nil_append, nil_append] at inside
  rw [h.bound, eq _ h.sequence, eq _ (h.sequence.of_perm (perm.append_right _))]; omega

theorem Sound.bound_le (h : Sound I o node) (hs : IsSequence I.n (r ++ node.tail)) :
    node.bound ≤ I.evaluate o (r ++ node.tail) :=
  h.evaluate ((perm_append_right_iff _).1 (hs.perm h.sequence)) ▸ Nat.le_add_right ..

theorem Sound.decreasing (h : Sound I .level node) : node.unscheduled.Pairwise (· > ·) :=
  (h.sorted.and (nodup_append.1 h.sequence.nodup).1).imp fun ⟨le, ne⟩ =>
    Nat.lt_of_le_of_ne le ne.symm

theorem Sound.leaf (h : Sound I o node) (valid : I.Valid) (loose : node.t ≤ I.d 1) :
    I.Feasible (node.unscheduled ++ node.tail) := by
  refine I.feasible_iff.2 ⟨h.sequence, I.onTime_append.2
    ⟨onTime_of_loose fun j m => ?_, by simpa using h.onTime⟩⟩
  have ⟨low, high⟩ := h.sequence.mem.1 (mem_append_left _ m)
  have := valid.d_le (Nat.le_refl 1) low high
  have := h.time; omega

theorem Sound.branch (h : Sound I o node) (valid : I.Valid) (ne : node.unscheduled ≠ [])
    (m : child ∈ I.branch o node) :
    Sound I o child ∧ child.unscheduled.length < node.unscheduled.length := by
  obtain ⟨left, tail, bound, t, head⟩ := node
  simp only [Instance.branch] at m; split at m
  next loose =>
    cases mem_singleton.1 m
    exact ⟨⟨h.sequence, .nil, h.bound, rfl, (h.leaf valid loose).onTime, (absurd rfl ·)⟩,
      length_pos_iff.2 ne⟩
  obtain ⟨j, may, rfl⟩ := mem_map.1 m
  simp only [mem_filter, mem_reverse, decide_eq_true_eq] at may
  have perm := (perm_append_singleton ..).trans (perm_cons_erase may.1).symm
  have time : I.time (left.erase j) + I.p j = I.time left := by simp [← I.time_perm perm]
  have start : t = I.time left := h.time
  refine ⟨⟨h.sequence.of_perm (by simpa using perm.append_right tail), h.sorted.erase j, ?_,
    by simp only; omega, ⟨by simp only; omega, time ▸ h.onTime⟩, fun _ => ?_⟩,
    by simp [← perm.length_eq]⟩
  · simpa [lost_snoc perm, lost_heaviest_first (h.sorted.erase j)] using (h.evaluate perm).symm
  · have := h.head ne
    simp only [Nat.min_def, mem_cons] at this ⊢
    split
    · exact this.imp_right .inr
    · exact .inr (.inl rfl)

theorem Sound.branch_sorted (h : Sound I o node) :
    (I.branch o node).Pairwise (·.bound ≤ ·.bound) := by
  obtain ⟨left, tail, bound, t, head⟩ := node
  simp only [Instance.branch]; split
  · exact pairwise_singleton ..
  · exact pairwise_map.2 <| ((pairwise_reverse.2 h.sorted).filter _).imp fun le =>
      Nat.add_le_add_left (sum_map_le fun x _ => (loss_lighter le x).2) _

theorem tree_sound (valid : I.Valid) (m : node ∈ I.tree o) : Sound I o node := by
  suffices ∀ depth top, Sound I o top → node ∈ tree.go I o depth top → Sound I o node from
    this _ _ (root_sound I o) m
  intro depth
  induction depth with
  | zero => exact fun _ _ m => nomatch m
  | succ depth ih =>
    simp only [tree.go, mem_cons, mem_ite_nil_left, mem_flatMap]
    rintro top h (rfl | ⟨ne, child, edge, m⟩)
    · exact h
    · exact ih child (h.branch valid ne edge).1 m

/-- A job that the head test rejects can wait for the next one, which is higher. -/
theorem rejected (valid : I.Valid) (ok : I.Feasible (r ++ k :: tail)) (m : head ∈ tail)
    (rejects : checkHead tail k head = 0) : ∃ y z, tail = y :: z ∧
      ∀ o, o = .level ∨ o = .indexPosition → I.Feasible (r ++ y :: k :: z) ∧
        I.evaluate o (r ++ y :: k :: z) < I.evaluate o (r ++ k :: y :: z) := by
  obtain ⟨y, z, rfl⟩ := exists_cons_of_ne_nil (ne_nil_of_mem m)
  have ne : k ≠ y := fun e => (nodup_cons.1 (nodup_append.1 ok.1.nodup).2.1).1 (e ▸ mem_cons_self)
  have between : head ≤ k ∧ k < y := by
    simp only [checkHead, headD_cons] at rejects; clear ok valid m; grind
  have later := valid.d_le (ok.1.mem.1 (mem_append_right _ (.tail _ m))).1 between.1
    (ok.1.mem.1 (by simp)).2
  have ⟨_, _, first, rest⟩ := I.onTime_append.1 ok.onTime
  have due : I.time (r ++ [k, y]) ≤ I.d head := by
    simp only [time_append, time_cons, time_nil]
    rcases mem_cons.1 m with rfl | m
    · omega
    · have := (onTime_sublist (singleton_sublist.2 m) rest).1; omega
  exact ⟨y, z, rfl, fun o which =>
    wait_gains ok (by omega) (by rcases which with rfl | rfl <;> exact between.2)⟩

theorem rejected_gains (valid : I.Valid) (ok : I.Feasible (r ++ k :: tail))
    (rejects : checkHead tail k (tail.min?.getD (I.n + 1)) = 0) :
    ∃ y z, tail = y :: z ∧ I.Feasible (r ++ y :: k :: z) ∧
      level (r ++ y :: k :: z) < level (r ++ k :: y :: z) ∧
      indexPosition (r ++ y :: k :: z) < indexPosition (r ++ k :: y :: z) := by
  cases least : tail.min? with rw [least] at rejects
  | none =>
    have := (ok.1.mem (j := k)).1 (by simp)
    rw [checkHead, Option.getD_none, if_pos (by omega)] at rejects; contradiction
  | some head =>
    have ⟨y, z, e, gains⟩ := rejected valid ok (min?_mem least) rejects
    exact ⟨y, z, e, (gains _ (.inl rfl)).1, (gains _ (.inl rfl)).2, (gains _ (.inr rfl)).2⟩

/-- Some optimal sequence ends with the node's tail. -/
def Leads (I : Instance) (o : Objective) (node : Node) : Prop :=
  ∃ r, I.Optimal (I.evaluate o) (r ++ node.tail)

theorem Leads.branch (leads : Leads I o node) (h : Sound I o node) (valid : I.Valid)
    (ne : node.unscheduled ≠ []) : ∃ child ∈ I.branch o node, Leads I o child := by
  obtain ⟨left, tail, bound, t, head⟩ := node
  have ⟨r, best⟩ := leads
  simp only [Instance.branch]; split
  next loose =>
    exact ⟨_, mem_cons_self, [], h.leaf valid loose, fun s ok =>
      Nat.le_trans (Nat.le_of_eq h.bound.symm) (Nat.le_trans (h.bound_le best.1.1) (best.2 s ok))⟩
  have perm : r ~ left := (perm_append_right_iff _).1 (best.1.1.perm h.sequence)
  obtain ⟨r, j, rfl⟩ := eq_snoc (s := r) fun e => ne (e ▸ perm).symm.eq_nil
  replace best : I.Optimal (I.evaluate o) (r ++ j :: tail) := by simpa using best
  refine ⟨_, mem_map_of_mem (a := j) (mem_filter.2 ⟨mem_reverse.2 (last_mem perm), decide_eq_true
    ⟨Nat.le_trans (Nat.le_of_eq h.time) (last_due perm best.1.onTime), ?_⟩⟩), r, best⟩
  by_cases which : o = .level ∨ o = .indexPosition
  case neg => cases o <;> simp at which ⊢
  refine .inr fun rejects => ?_
  rcases h.head ne with top | m
  · have := (best.1.1.mem (j := j)).1 (by simp)
    rw [checkHead, if_pos (by simp only at top; omega)] at rejects; contradiction
  · obtain ⟨y, z, rfl, gains⟩ := rejected valid best.1 m rejects
    exact Nat.not_le.2 (gains o which).2 (best.2 _ (gains o which).1)

theorem search (valid : I.Valid) (depth : Nat) (nodes : List Node) (best : List Nat × Nat)
    (sound : ∀ node ∈ nodes, Sound I o node ∧ node.unscheduled.length < depth)
    (sorted : nodes.Pairwise (·.bound ≤ ·.bound))
    (valued : I.Feasible best.1 ∧ best.2 = I.evaluate o best.1) :
    let found := branchAndBound.go I o depth nodes best
    (I.Feasible found.1 ∧ found.2 = I.evaluate o found.1) ∧ found.2 ≤ best.2 ∧
      ∀ node ∈ nodes, Leads I o node → ∀ s, I.Feasible s → found.2 ≤ I.evaluate o s := by
  have least {node s} (h : Sound I o node) (leads : Leads I o node) (ok : I.Feasible s) :
      node.bound ≤ I.evaluate o s :=
    leads.elim fun _ best => Nat.le_trans (h.bound_le best.1.1) (best.2 s ok)
  fun_induction branchAndBound.go I o depth nodes best with
  | case1 depth node siblings best cut =>
    refine ⟨valued, Nat.le_refl _, fun other m leads s ok =>
      Nat.le_trans (Nat.le_trans cut ?_) (least (sound other m).1 leads ok)⟩
    exact (mem_cons.1 m).elim (fun e => e ▸ Nat.le_refl _) (rel_of_pairwise_cons sorted)
  | case2 depth node siblings best better leaf ih =>
    have ⟨⟨h, _⟩, others⟩ := forall_mem_cons.1 sound
    have ⟨valued, le, rest⟩ := ih others sorted.of_cons
      ⟨I.feasible_iff.2 ⟨by simpa [leaf] using h.sequence, by simpa [leaf] using h.onTime⟩,
        by simpa [leaf] using h.bound⟩
    exact ⟨valued, Nat.le_trans le (Nat.le_of_not_le better),
      forall_mem_cons.2 ⟨fun leads s ok => Nat.le_trans le (least h leads ok), rest⟩⟩
  | case3 depth node siblings best _ ne down ih =>
    have ⟨⟨h, _⟩, others⟩ := forall_mem_cons.1 sound
    have ⟨valued, first, below⟩ := down
      (fun child m => (h.branch valid ne m).imp_right (by omega)) h.branch_sorted valued
    have ⟨valued, le, rest⟩ := ih others sorted.of_cons valued
    refine ⟨valued, Nat.le_trans le first, forall_mem_cons.2 ⟨fun leads s ok => ?_, rest⟩⟩
    have ⟨child, m, leads⟩ := leads.branch h valid ne
    exact Nat.le_trans le (below child m leads s ok)
  | case4 depth nodes best stuck =>
    refine ⟨valued, Nat.le_refl _, fun node m => ?_⟩
    obtain ⟨first, siblings, e⟩ := exists_cons_of_ne_nil (ne_nil_of_mem m)
    exact (stuck (depth - 1) first siblings (by have := (sound node m).2; omega) e).elim

theorem exact (valid : I.Valid) (o : Objective) (ok : I.Feasible s) :
    I.Optimal (I.evaluate o) (I.branchAndBound o s).1 ∧
      (I.branchAndBound o s).2 = I.evaluate o (I.branchAndBound o s).1 := by
  have root := root_sound I o
  have ⟨⟨feasible, value⟩, _, least⟩ := search valid (I.n + 1) [I.root o] (s, I.evaluate o s)
    (forall_mem_singleton.2 ⟨root, by have := root.sequence.length; simp at this; omega⟩)
    (pairwise_singleton ..) ⟨ok, rfl⟩
  have ⟨t, best⟩ := exists_optimal (I.evaluate o) ok
  exact ⟨⟨feasible, fun s ok => Nat.le_trans (Nat.le_of_eq value.symm)
    (least _ mem_cons_self ⟨t, by simpa [Instance.root] using best⟩ s ok)⟩, value⟩

end Minseq.BranchAndBound
