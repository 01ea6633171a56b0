import Minseq.Lemmas.Basic
import Minseq.Spec.Approximation

/-! Endings: lists that can be placed from the back, each job eligible in its turn.

An ending can be extended by the missing jobs of any other. So the endings are the suffixes of the
feasible sequences, and `extendEnding` never gets stuck. -/

namespace Minseq.Tails
variable {I : Instance}

theorem sum_le_of_subset (f : Nat → Nat) {a b : List Nat} (nodup : a.Nodup) (sub : a ⊆ b) :
    (a.map f).sum ≤ (b.map f).sum := by
  induction a generalizing b with
  | nil => simp
  | cons j a ih =>
    have ⟨fresh, rest⟩ := List.nodup_cons.1 nodup
    have ⟨mem, sub⟩ := List.cons_subset.1 sub
    have := ih (b := b.erase j) rest fun i hi =>
      (List.mem_erase_of_ne fun e : i = j => fresh (e ▸ hi)).2 (sub hi)
    rw [sum_map_perm f (List.perm_cons_erase mem)]
    simpa using this

theorem sum_ones (a : List Nat) : (a.map fun _ => 1).sum = a.length := by
  induction a with
  | nil => rfl
  | cons j a ih => simp only [List.map_cons, List.sum_cons, ih, List.length_cons]; omega

theorem length_le_of_subset {a b : List Nat} (nodup : a.Nodup) (sub : a ⊆ b) :
    a.length ≤ b.length := by
  simpa only [sum_ones] using sum_le_of_subset (fun _ => 1) nodup sub

theorem minOn_spec {α : Type} (f : α → Nat) {l : List α} {x : α} (h : x ∈ l) :
    ∃ y, l.minOn? f = some y ∧ y ∈ l ∧ ∀ z ∈ l, f y ≤ f z :=
  ⟨_, List.minOn?_eq_some_minOn (List.ne_nil_of_mem h), List.minOn_mem,
    fun _ hz => List.apply_minOn_le_of_mem hz⟩

/-- Job `j` can go in front of `e`. -/
def Fits (I : Instance) (e : List Nat) (j : Nat) : Prop :=
  j ∈ jobs I.n ∧ j ∉ e ∧ I.total ≤ I.time e + I.d j

def Ending (I : Instance) : List Nat → Prop
  | [] => True
  | j :: e => Fits I e j ∧ Ending I e

namespace Ending
variable {a e u : List Nat}

theorem nodup (h : Ending I e) : e.Nodup := by
  induction e with
  | nil => simp
  | cons j e ih => exact List.nodup_cons.2 ⟨h.1.2.1, ih h.2⟩

theorem subset (h : Ending I e) : e ⊆ jobs I.n := by
  induction e with
  | nil => simp
  | cons j e ih => exact List.cons_subset.2 ⟨h.1.1, ih h.2⟩

theorem length_le (h : Ending I e) : e.length ≤ I.n := by
  simpa using length_le_of_subset h.nodup h.subset

theorem drop (h : Ending I e) (k : Nat) : Ending I (e.drop k) := by
  induction e generalizing k with
  | nil => simp [Ending]
  | cons j e ih => cases k with
    | zero => exact h
    | succ k => exact ih h.2 k

theorem onTime (h : Ending I e) {t : Nat} (le : t + I.time e ≤ I.total) : I.OnTime t e := by
  induction e generalizing t with
  | nil => trivial
  | cons j e ih =>
    have := h.1.2.2
    rw [I.time_cons] at le
    exact ⟨by omega, ih h.2 (by omega)⟩

theorem feasible (h : Ending I e) (all : jobs I.n ⊆ e) : I.Feasible e := by
  have perm : e.Perm (jobs I.n) :=
    (List.perm_ext_iff_of_nodup h.nodup (nodup_jobs _)).2 fun _ => ⟨(h.subset ·), (all ·)⟩
  exact I.feasible_iff.2 ⟨perm, h.onTime (by simp [I.time_perm perm, Instance.total])⟩

/-- Of the jobs of an ending that `e` lacks, the one placed first fits in front of `e`. -/
theorem exists_fits (h : Ending I u) (missing : ¬ u ⊆ e) : ∃ j ∈ u, Fits I e j := by
  induction u with
  | nil => simp at missing
  | cons j u ih =>
    by_cases sub : u ⊆ e
    · have : I.time u ≤ I.time e := sum_le_of_subset I.p h.2.nodup sub
      have := h.1.2.2
      exact ⟨j, by simp, h.1.1, fun hj => missing (List.cons_subset.2 ⟨hj, sub⟩), by omega⟩
    · have ⟨i, hi, fits⟩ := ih h.2 sub
      exact ⟨i, by simp [hi], fits⟩

end Ending

theorem ending_of_feasible {s : List Nat} (h : I.Feasible s) : Ending I s := by
  have general (s : List Nat) (t : Nat) (nodup : s.Nodup) (sub : s ⊆ jobs I.n)
      (on : I.OnTime t s) (ends : t + I.time s = I.total) : Ending I s := by
    induction s generalizing t with
    | nil => trivial
    | cons j s ih =>
      have ⟨fresh, rest⟩ := List.nodup_cons.1 nodup
      have ⟨mem, sub⟩ := List.cons_subset.1 sub
      have := on.1
      rw [I.time_cons] at ends
      exact ⟨⟨mem, fresh, by omega⟩, ih _ rest sub on.2 (by omega)⟩
  exact general s 0 h.1.nodup (List.Perm.subset h.1) h.onTime
    (by simp [I.time_perm h.1, Instance.total])

/-- One step of `extendEnding`: it stops, or takes a fitting job of least key. -/
theorem extend_step (I : Instance) (key : Nat → Nat) (wanted : List Nat) (k : Nat) (e : List Nat) :
    (I.extendEnding key wanted (k + 1) e = e ∧ ∀ j ∈ wanted, ¬ Fits I e j) ∨
    ∃ g ∈ wanted, Fits I e g ∧ (∀ j ∈ wanted, Fits I e j → key g ≤ key j) ∧
      I.extendEnding key wanted (k + 1) e = I.extendEnding key wanted k (g :: e) := by
  rw [Instance.extendEnding]
  generalize hl : List.filter _ (jobs I.n) = l
  have mem (j : Nat) : j ∈ l ↔ j ∈ wanted ∧ Fits I e j := by
    simp only [← hl, List.mem_filter, Fits, Instance.mayPrecede, decide_eq_true_eq]
    exact and_left_comm
  cases l with
  | nil => exact .inl ⟨rfl, fun j a b => by simpa using (mem j).2 ⟨a, b⟩⟩
  | cons x l =>
    have ⟨g, eq, hg, least⟩ := minOn_spec key (List.mem_cons_self (a := x) (l := l))
    exact .inr ⟨g, ((mem g).1 hg).1, ((mem g).1 hg).2,
      fun j a b => least j ((mem j).2 ⟨a, b⟩), by rw [eq]⟩

/-- Extending by the jobs of an ending adds all that are missing, and no others. -/
theorem extend_spec (key : Nat → Nat) {wanted u e : List Nat} (hu : Ending I u)
    (same : wanted.Perm u) (he : Ending I e) {k : Nat} (enough : I.n ≤ k + e.length) :
    ∃ added, I.extendEnding key wanted k e = added ++ e ∧ Ending I (added ++ e) ∧
      added ⊆ wanted ∧ wanted ⊆ added ++ e := by
  have done {e : List Nat} (stuck : ∀ j ∈ wanted, ¬ Fits I e j) : wanted ⊆ e :=
    Classical.byContradiction fun missing =>
      have ⟨j, hj, fits⟩ := hu.exists_fits (e := e) fun sub => missing (same.subset.trans sub)
      stuck j (same.mem_iff.2 hj) fits
  induction k generalizing e with
  | zero =>
    refine ⟨[], rfl, he, by simp, done (e := e) fun j _ fits => ?_⟩
    have : e.length + 1 ≤ I.n := Ending.length_le (e := j :: e) ⟨fits, he⟩
    omega
  | succ k ih =>
    rcases extend_step I key wanted k e with ⟨eq, stuck⟩ | ⟨g, hg, fits, _, eq⟩
    · exact ⟨[], eq, he, by simp, done stuck⟩
    · have ⟨added, eq', ending, only, all⟩ := ih (e := g :: e) ⟨fits, he⟩ (by simp; omega)
      exact ⟨added ++ [g], by simp [eq, eq'], by simpa using ending,
        List.append_subset.2 ⟨only, by simpa using hg⟩, by simpa using all⟩

theorem extend_feasible (valid : I.Valid) (key : Nat → Nat) {e : List Nat} (he : Ending I e) :
    ∃ added, I.extendEnding key (jobs I.n) I.n e = added ++ e ∧ I.Feasible (added ++ e) :=
  have ⟨added, eq, ending, _, all⟩ :=
    extend_spec key (ending_of_feasible valid.2) (.refl _) he (Nat.le_add_right ..)
  ⟨added, eq, ending.feasible all⟩

theorem Ending.isTail (valid : I.Valid) {e : List Nat} (he : Ending I e) : I.IsTail e.length e := by
  have ⟨added, _, feasible⟩ := extend_feasible valid id he
  have length : I.n - e.length = added.length := by simp [← feasible.1.length]
  exact ⟨_, feasible, by simp [length]⟩

theorem ending_of_isTail {k : Nat} {tail : List Nat} (h : I.IsTail k tail) (le : k ≤ I.n) :
    ∃ u, Ending I u ∧ tail.Perm u ∧ u.length = k :=
  have ⟨_, hs, perm⟩ := h
  ⟨_, (ending_of_feasible hs).drop _, perm, by simp [hs.1.length]; omega⟩

/-- Σw_jP_j is the total weight of a sequence's tails. -/
theorem weightedPosition_eq_tails (w : Nat → Nat) {s : List Nat} (nodup : s.Nodup) :
    weightedPosition w s
      = ((jobs s.length).map fun k => ((s.drop (s.length - k)).map w).sum).sum := by
  induction s with
  | nil => rfl
  | cons j s ih =>
    have ⟨fresh, rest⟩ := List.nodup_cons.1 nodup
    have same : ((jobs s.length).map fun k => (((j :: s).drop (s.length + 1 - k)).map w).sum)
        = (jobs s.length).map fun k => ((s.drop (s.length - k)).map w).sum :=
      List.map_congr_left fun k hk => by rw [Nat.sub_add_comm (mem_jobs.1 hk).2]; rfl
    rw [weightedPosition_cons w fresh, ih rest, List.length_cons, jobs_succ, List.map_append, same]
    simp only [List.sum_append, List.map_cons, List.map_nil, List.sum_cons, List.sum_nil,
      Nat.sub_self, List.drop_zero]
    omega

instance (I : Instance) (k : Nat) (tail : List Nat) : Decidable (I.IsTail k tail) :=
  inferInstanceAs (Decidable (∃ s, I.Feasible s ∧ _))

end Minseq.Tails
