import Minseq.Lemmas.Losses

/-! The recurrence over subsets is exact.

What a job adds to the objective depends only on the set that it ends. So F is at most the sum of
those costs along any order that is on time, and equals it along the order that is read back. -/

namespace Minseq.SubsetDp
open List FromBack Losses Instance
variable {I : Instance} {o : Objective} {j k : Nat} {s r z set : List Nat}

/-- What job `j` adds to the value of `s`. -/
def share (I : Instance) (o : Objective) (s : List Nat) (j : Nat) : Nat :=
  if o matches .level then higherAfter s j else I.objectiveWeights o j * position s j

theorem evaluate_eq_sum : I.evaluate o s = (s.map (share I o s)).sum := by cases o <;> rfl

theorem share_eq (h : IsSequence I.n (r ++ j :: z)) (perm : r ++ [j] ~ set) :
    share I o (r ++ j :: z) j = I.lastCost o set j := by
  have whole : r ++ j :: z = (r ++ [j]) ++ z := by simp
  have fresh : j ∉ r := fun m => (nodup_append.1 h.nodup).2.2 j m j mem_cons_self rfl
  have place : position (r ++ j :: z) j = (r ++ [j]).length := by
    simp [position, idxOf_append, fresh]
  have higher : higherAfter (r ++ j :: z) j = (jobs I.n).countP fun i => j < i ∧ i ∉ set := by
    rw [higherAfter, place, ← Perm.countP_eq _ h, whole, drop_left, countP_append,
      (countP_eq_zero (l := r ++ [j])).2 fun i m => by simp [perm.subset m], Nat.zero_add]
    refine countP_congr fun i m => ?_
    have : i ∉ set := fun m' =>
      (nodup_append.1 (whole ▸ h.nodup)).2.2 i (perm.symm.subset m') i m rfl
    simp [this]
  cases o <;> simp only [share, lastCost, higher, place, perm.length_eq, Nat.mul_comm]

theorem subsetValue_succ (may : j ∈ I.eligible set) :
    let total j := I.subsetValue o k (set.erase j) + I.lastCost o set j
    ∃ i ∈ I.eligible set, (I.eligible set).minOn? total = some i ∧
      I.subsetValue o (k + 1) set = total i ∧ total i ≤ total j := by
  intro total
  have ⟨i, m, found, le⟩ := minOn?_spec total may
  refine ⟨i, m, found, ?_, le⟩
  rw [subsetValue, (min?_eq_some_iff (a := total i)).2 ⟨mem_map_of_mem m, forall_mem_map.2 ?_⟩]; rfl
  intro x m
  have ⟨_, _, same, le⟩ := minOn?_spec total m
  cases found.symm.trans same; exact le

theorem subsetValue_le (size : s.length = k) (perm : s ~ set) (ok : I.OnTime 0 s)
    (h : IsSequence I.n (s ++ z)) : I.subsetValue o k set ≤ (s.map (share I o (s ++ z))).sum := by
  induction k generalizing s z set with
  | zero => exact Nat.zero_le _
  | succ k ih =>
    obtain ⟨r, j, rfl⟩ := eq_snoc (ne_nil_of_length_eq_add_one size)
    rw [append_assoc, singleton_append] at h ⊢
    have ⟨i, _, _, value, le⟩ :=
      subsetValue_succ (o := o) (k := k) (mem_eligible.2 ⟨last_mem perm, last_due perm ok⟩)
    have := ih (by simpa using size) (perm_erase perm) (I.onTime_append.1 ok).1 h
    simp only [map_append, sum_append, map_cons, map_nil, sum_cons, sum_nil, share_eq h perm] at *
    omega

/-- `subsetDp`, for any set. -/
def readBack (I : Instance) (o : Objective) : List Nat → List Nat :=
  fillFromBack fun set => (I.eligible set).minOn? fun j =>
    I.subsetValue o (set.length - 1) (set.erase j) + I.lastCost o set j

theorem readBack_spec (size : set.length = k) (ok : I.OnTime 0 set) :
    readBack I o set ~ set ∧ I.OnTime 0 (readBack I o set) ∧
      ∀ z, IsSequence I.n (readBack I o set ++ z) →
        ((readBack I o set).map (share I o (readBack I o set ++ z))).sum
          = I.subsetValue o k set := by
  induction k generalizing set with
  | zero => cases length_eq_zero_iff.1 size; exact ⟨.rfl, trivial, fun _ _ => rfl⟩
  | succ k ih =>
    obtain ⟨r, j, e⟩ := eq_snoc (ne_nil_of_length_eq_add_one size)
    have ⟨i, may, found, value, _⟩ := subsetValue_succ (o := o) (k := k)
      (mem_eligible.2 ⟨last_mem (.of_eq e.symm), last_due (.of_eq e.symm) (e ▸ ok)⟩)
    have ⟨m, due⟩ := mem_eligible.1 may
    have ⟨rest, onTime, sum⟩ := ih (set := set.erase i) (by simp [m, size])
      (onTime_sublist erase_sublist ok)
    have perm := (perm_append_singleton ..).trans ((rest.cons i).trans (perm_cons_erase m).symm)
    rw [show readBack I o set = readBack I o (set.erase i) ++ [i] from
      fill_step (by simpa [size] using found) m]
    refine ⟨perm, by simpa [onTime, ← I.time_perm perm] using due, fun z h => ?_⟩
    rw [append_assoc, singleton_append] at h ⊢
    simp [sum _ h, share_eq h perm, value]

theorem exact (valid : I.Valid) (o : Objective) : I.Optimal (I.evaluate o) (I.subsetDp o) ∧
    I.evaluate o (I.subsetDp o) = I.subsetValue o I.n (jobs I.n) := by
  have ⟨perm, ok, sum⟩ := readBack_spec (o := o) (length_jobs I.n) valid.2.onTime
  have value : I.evaluate o (I.subsetDp o) = I.subsetValue o I.n (jobs I.n) := by
    rw [← sum [] (by rwa [append_nil]), append_nil]; exact evaluate_eq_sum
  refine ⟨⟨I.feasible_iff.2 ⟨perm, ok⟩, fun s h => ?_⟩, value⟩
  rw [value, evaluate_eq_sum]
  simpa using subsetValue_le (o := o) (z := []) h.1.length h.1 h.onTime (by simpa using h.1)

theorem onTime_front (nodup : (r ++ z).Nodup) (perm : r ~ set) :
    I.OnTime 0 r ↔ ∀ j ∈ set, I.completionTime (r ++ z) j ≤ I.d j := by
  simp only [I.onTime_iff (nodup_append.1 nodup).1, ← perm.mem_iff, Nat.zero_add]
  refine forall_congr' fun j => forall_congr' fun m => ?_
  simp only [completionTime, position, idxOf_append, m, if_true]
  rw [take_append_of_le_length (idxOf_lt_length_of_mem m)]

theorem every_set (valid : I.Valid) (sub : set <+ jobs I.n) :
    ∃ s, Minimises (fun s => (set.map (higherAfter s)).sum) (fun s => IsSequence I.n s ∧
        s.take set.length ~ set ∧ ∀ j ∈ set, I.completionTime s j ≤ I.d j) s ∧
      (set.map (higherAfter s)).sum = I.subsetValue .level set.length set := by
  have ⟨perm, ok, sum⟩ := readBack_spec (o := .level) rfl (onTime_sublist sub valid.2.onTime)
  have ⟨z, all⟩ := sub.exists_perm_append
  have h : IsSequence I.n (readBack I .level set ++ z) := (perm.append_right z).trans all.symm
  have value : (set.map (higherAfter (readBack I .level set ++ z))).sum = _ :=
    (sum_map_perm _ perm.symm).trans (sum z h)
  refine ⟨_, ⟨⟨h, by rwa [take_left' perm.length_eq], (onTime_front h.nodup perm).1 ok⟩,
    fun s ⟨h, front, due⟩ => ?_⟩, value⟩
  have whole := take_append_drop set.length s
  have := subsetValue_le (I := I) (o := .level) (z := s.drop set.length) front.length_eq front
    ((onTime_front (whole.symm ▸ h.nodup) front).2 (by rwa [whole])) (by rwa [whole])
  rw [whole, sum_map_perm _ front, ← value] at this
  exact this

end Minseq.SubsetDp
