import Minseq.Lemmas.Basic
import Minseq.Spec.Hardy

/-! Hardy's inequalities, and when they are equalities.

Both sides are proved at once, for Σu_j·g(s_j) with g(x) = x or g(x) = -x. If two entries of `s`
are in the wrong order, exchanging them raises the sum. If none are, sorting the pairs (u_j, s_j)
sorts both columns, and leaves the sum alone. -/

namespace Minseq.Hardy
open List
variable {g : Nat → Int} {u v s : List Nat}

/-- The sum of x·g(y) over some pairs (x, y). -/
def total (g : Nat → Int) (pairs : List (Nat × Nat)) : Int := (pairs.map fun e => e.1 * g e.2).sum

theorem total_cons (e : Nat × Nat) (pairs : List (Nat × Nat)) :
    total g (e :: pairs) = e.1 * g e.2 + total g pairs := rfl

theorem total_perm {x y : List (Nat × Nat)} (h : x ~ y) : total g x = total g y := by
  induction h with
  | nil => rfl
  | cons _ _ ih => simp only [total_cons, ih]
  | swap => simp only [total_cons]; omega
  | trans _ _ first second => exact first.trans second

/-- Two pairs can be brought to the front. -/
theorem two_first {x y : Nat × Nat} {pairs : List (Nat × Nat)} (hx : x ∈ pairs) (hy : y ∈ pairs)
    (ne : y ≠ x) : ∃ rest, pairs ~ x :: y :: rest :=
  ⟨_, (perm_cons_erase hx).trans ((perm_cons_erase ((mem_erase_of_ne ne).2 hy)).cons x)⟩

theorem total_le (hu : u.Pairwise (· ≤ ·)) (hv : v.Pairwise (g · ≤ g ·)) {pairs : List (Nat × Nat)}
    (firsts : pairs.map (·.1) ~ u) (seconds : pairs.map (·.2) ~ v) :
    total g pairs ≤ total g (u.zip v) := by
  induction hu generalizing v pairs with
  | nil => cases map_eq_nil_iff.1 firsts.eq_nil; exact Int.le_refl _
  | @cons x u least _ ih =>
    obtain ⟨⟨x, y'⟩, hx, rfl⟩ := mem_map.1 (firsts.mem_iff.2 mem_cons_self)
    obtain _ | @⟨y, v, lowest, hv⟩ := hv
    · cases map_eq_nil_iff.1 seconds.eq_nil; nomatch hx
    obtain ⟨⟨x', y⟩, hy, rfl⟩ := mem_map.1 (seconds.mem_iff.2 mem_cons_self)
    by_cases same : (x', y) = (x, y')
    · cases same
      have front := perm_cons_erase hx
      rw [total_perm front]
      exact Int.add_le_add_left (ih hv ((front.symm.map _).trans firsts).cons_inv
        ((front.symm.map _).trans seconds).cons_inv) _
    have ⟨rest, front⟩ := two_first hx hy same
    have firsts := ((front.symm.map _).trans firsts).cons_inv
    have seconds := ((((Perm.swap ..).trans front.symm).map _).trans seconds).cons_inv
    have better := ih (pairs := (x', y') :: rest) hv firsts seconds
    have : (x : Int) ≤ x' := Int.ofNat_le.2 (least x' (firsts.subset mem_cons_self))
    have gain := Int.mul_nonneg (Int.sub_nonneg.2 this)
      (Int.sub_nonneg.2 (lowest y' (seconds.subset mem_cons_self)))
    simp only [total_perm front, zip_cons_cons, total_cons, Int.sub_mul, Int.mul_sub]
      at better gain ⊢
    omega

theorem total_eq_iff (one_to_one : ∀ x y, g x = g y → x = y) (hu : u.Pairwise (· ≤ ·))
    (hv : v.Pairwise (g · ≤ g ·)) {pairs : List (Nat × Nat)}
    (firsts : pairs.map (·.1) ~ u) (seconds : pairs.map (·.2) ~ v) :
    total g pairs = total g (u.zip v) ↔ ∀ x ∈ pairs, ∀ y ∈ pairs, x.1 < y.1 → g x.2 ≤ g y.2 := by
  constructor
  · refine fun equal x hx y hy lt => Int.not_lt.1 fun falls => ?_
    have ⟨rest, front⟩ := two_first hx hy (by rintro rfl; omega)
    have better := total_le hu hv (pairs := (x.1, y.2) :: (y.1, x.2) :: rest)
      ((front.symm.map (·.1)).trans firsts)
      ((((Perm.swap ..).trans front.symm).map (·.2)).trans seconds)
    have gain := Int.mul_pos (Int.sub_pos.2 (Int.ofNat_lt.2 lt)) (Int.sub_pos.2 falls)
    simp only [← equal, total_perm front, total_cons, Int.sub_mul, Int.mul_sub] at better gain
    omega
  · intro together
    let le (x y : Nat × Nat) : Bool := x.1 + g x.2 ≤ y.1 + g y.2
    have perm := mergeSort_perm pairs le
    have sorted : (pairs.mergeSort le).Pairwise fun x y => x.1 ≤ y.1 ∧ g x.2 ≤ g y.2 :=
      (pairwise_mergeSort (le := le) (by grind) (by grind) pairs).imp_of_mem fun hx hy h => by
        have := together _ (perm.subset hx) _ (perm.subset hy)
        have := together _ (perm.subset hy) _ (perm.subset hx)
        have := of_decide_eq_true h
        omega
    have first := ((perm.map _).trans firsts).eq_of_pairwise (fun _ _ _ _ => Nat.le_antisymm)
      (pairwise_map.2 (sorted.imp And.left)) hu
    have second := ((perm.map _).trans seconds).eq_of_pairwise
      (fun x y _ _ le ge => one_to_one x y (Int.le_antisymm le ge))
      (pairwise_map.2 (sorted.imp And.right)) hv
    rw [← total_perm perm, zip_of_prod first second]

theorem total_sign (sign : Int) (u v : List Nat) : total (sign * ·) (u.zip v) = sign * dot u v := by
  rw [dot]
  induction u.zip v with
  | nil => simp [total]
  | cons e pairs ih => simp only [total_cons, ih, map_cons, sum_cons]; grind

/-- Both results, for the greatest sum (sign 1) or the least (sign -1). -/
theorem signed (sign : Int) (ne : sign ≠ 0) (hu : u.Pairwise (· ≤ ·))
    (hv : v.Pairwise fun x y : Nat => sign * x ≤ sign * y) (size : u.length = v.length)
    (perm : s ~ v) : sign * dot u s ≤ sign * dot u v ∧
      (dot u s = dot u v ↔ ∀ x ∈ u.zip s, ∀ y ∈ u.zip s, x.1 < y.1 → sign * x.2 ≤ sign * y.2) := by
  have := perm.length_eq
  have firsts : (u.zip s).map (·.1) ~ u := .of_eq (map_fst_zip (by omega))
  have seconds : (u.zip s).map (·.2) ~ v := (Perm.of_eq (map_snd_zip (by omega))).trans perm
  have cancel (x y : Nat) : sign * x = sign * y ↔ x = y := by
    rw [Int.mul_eq_mul_left_iff ne, Int.ofNat_inj]
  simpa only [total_sign, cancel] using And.intro (total_le (g := (sign * ·)) hu hv firsts seconds)
    (total_eq_iff (g := (sign * ·)) (fun x y => (cancel x y).1) hu hv firsts seconds)

variable (hu : u.Pairwise (· ≤ ·)) (hv : v.Pairwise (· ≤ ·)) (size : u.length = v.length)
  (perm : s ~ v)
include hu hv size perm

theorem greatest : dot u s ≤ dot u v ∧
    (dot u s = dot u v ↔ ∀ x ∈ u.zip s, ∀ y ∈ u.zip s, x.1 < y.1 → x.2 ≤ y.2) := by
  simpa only [Int.one_mul, Int.ofNat_le] using signed 1 (by omega) hu (hv.imp (by omega)) size perm

theorem least : dot u v.reverse ≤ dot u s ∧
    (dot u s = dot u v.reverse ↔ ∀ x ∈ u.zip s, ∀ y ∈ u.zip s, x.1 < y.1 → y.2 ≤ x.2) := by
  simpa only [Int.neg_mul, Int.one_mul, Int.neg_le_neg_iff, Int.ofNat_le] using
    signed (-1) (by omega) hu (pairwise_reverse.2 (hv.imp (by omega))) (by simpa)
      (perm.trans (reverse_perm v).symm)

omit hv in
/-- Without ties in `u`, only `v` itself is in the order of `u`. -/
theorem printed_iff {R : Nat → Nat → Prop} (nodup : u.Nodup) (sorted : v.Pairwise R)
    (refl : ∀ x, R x x) (antisymm : ∀ x y, R x y → R y x → x = y)
    (equal : dot u s = dot u v ↔ ∀ x ∈ u.zip s, ∀ y ∈ u.zip s, x.1 < y.1 → R x.2 y.2) :
    dot u s = dot u v ↔ PrintedEquality u v s := by
  have constant {l : List Nat} (h : l.Pairwise (· = ·)) : ∀ ⦃x⦄, x ∈ l → ∀ ⦃y⦄, y ∈ l → x = y :=
    Pairwise.forall_of_forall_of_flip (fun _ _ => rfl) h (h.imp Eq.symm)
  have := perm.length_eq
  constructor
  · refine fun e => .inr (.inr (perm.eq_of_pairwise (fun x y _ _ => antisymm x y) ?_ sorted))
    have rising : ((u.zip s).map Prod.fst).Pairwise (· < ·) := by
      rw [map_fst_zip (by omega)]; exact (hu.and nodup).imp (by omega)
    rw [← map_snd_zip (l₁ := u) (l₂ := s) (by omega), pairwise_map]
    exact (pairwise_map.1 rising).imp_of_mem fun hx hy => equal.1 e _ hx _ hy
  · rintro (flat | flat | rfl)
    · exact equal.2 fun _ hx _ hy lt =>
        absurd (constant flat (of_mem_zip hx).1 (of_mem_zip hy).1) (Nat.ne_of_lt lt)
    · exact equal.2 fun x hx y hy _ =>
        constant flat (perm.subset (of_mem_zip hx).2) (perm.subset (of_mem_zip hy).2) ▸ refl _
    · rfl

theorem without_ties (nodup : u.Nodup) : (dot u s = dot u v ↔ PrintedEquality u v s) ∧
    (dot u s = dot u v.reverse ↔ PrintedEquality u v.reverse s) :=
  ⟨printed_iff hu size perm nodup hv Nat.le_refl (by omega) (greatest hu hv size perm).2,
    printed_iff (R := (· ≥ ·)) hu (by simpa) (perm.trans (reverse_perm v).symm) nodup
      (pairwise_reverse.2 hv) Nat.le_refl (by omega) (least hu hv size perm).2⟩

instance (u v s : List Nat) : Decidable (PrintedEquality u v s) :=
  inferInstanceAs (Decidable (_ ∨ _))

end Minseq.Hardy
