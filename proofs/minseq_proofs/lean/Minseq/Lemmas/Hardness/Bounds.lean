import Minseq.Lemmas.Hardness.Partitions

/-! Bounds of the form c·mⁱ·Bʲ, built up along the formula that they bound. -/

namespace Minseq.Hardness
open ThreePartition

/-- x is at most c·mⁱ·Bʲ. -/
structure Below (P : ThreePartition) (x c i j : Nat) : Prop where
  valid : P.Valid
  bound : x ≤ c * P.m ^ i * P.B ^ j

namespace Below
variable {P : ThreePartition} {x y c i j c' i' j' : Nat}

theorem const (h : P.Valid) (c : Nat) : Below P c c 0 0 := ⟨h, by simp⟩

theorem m (h : P.Valid) : Below P P.m 1 1 0 := ⟨h, by simp⟩

theorem B (h : P.Valid) : Below P P.B 1 0 1 := ⟨h, by simp⟩

theorem of_le (h : Below P y c i j) (le : x ≤ y) : Below P x c i j :=
  ⟨h.valid, Nat.le_trans le h.bound⟩

theorem a (h : P.Valid) (i : Nat) : Below P (P.a i) 1 0 1 := (B h).of_le <| by
  rw [ThreePartition.a, List.getD_eq_getElem?_getD]
  cases found : P.sizes[i - 1]? with
  | none => exact Nat.zero_le _
  | some size => have := h.2.2.2.2 size (List.mem_of_getElem? found); simp; omega

theorem round (h : Below P x c i j) (c' i' j' : Nat)
    (le : c ≤ c' ∧ i ≤ i' ∧ j ≤ j' := by decide) : Below P x c' i' j' :=
  ⟨h.valid, Nat.le_trans h.bound <| Nat.mul_le_mul
    (Nat.mul_le_mul le.1 (Nat.pow_le_pow_right h.valid.1 le.2.1))
    (Nat.pow_le_pow_right (B_pos h.valid) le.2.2)⟩

theorem add (hx : Below P x c i j) (hy : Below P y c' i' j') :
    Below P (x + y) (c + c') (max i i') (max j j') := by
  refine ⟨hx.valid, ?_⟩
  rw [Nat.add_mul, Nat.add_mul]
  exact Nat.add_le_add (hx.round _ _ _ ⟨Nat.le_refl _, by omega⟩).bound
    (hy.round _ _ _ ⟨Nat.le_refl _, by omega⟩).bound

theorem mul (hx : Below P x c i j) (hy : Below P y c' i' j') :
    Below P (x * y) (c * c') (i + i') (j + j') :=
  ⟨hx.valid, Nat.le_trans (Nat.mul_le_mul hx.bound hy.bound) <| by
    rw [Nat.pow_add, Nat.pow_add]; ac_nf; exact Nat.le_refl _⟩

theorem times (k : Nat) (h : Below P x c i j) : Below P (k * x) (k * c) i j := by
  simpa using (const h.valid k).mul h

theorem succ (h : Below P x c i j) : Below P (x + 1) (c + 1) i j := by
  simpa using h.add (const h.valid 1)

theorem sub (h : Below P x c i j) : Below P (x - y) c i j := h.of_le (Nat.sub_le ..)

theorem div (h : Below P x c i j) : Below P (x / y) c i j := h.of_le (Nat.div_le_self ..)

/-! For integers, the bound is on the absolute value. -/

variable {u v : Int}

theorem int (h : Below P x c i j) : Below P (x : Int).natAbs c i j := h

theorem intAdd (hu : Below P u.natAbs c i j) (hv : Below P v.natAbs c' i' j') :
    Below P (u + v).natAbs (c + c') (max i i') (max j j') := (hu.add hv).of_le (by omega)

theorem intSub (hu : Below P u.natAbs c i j) (hv : Below P v.natAbs c' i' j') :
    Below P (u - v).natAbs (c + c') (max i i') (max j j') := (hu.add hv).of_le (by omega)

theorem intMul (hu : Below P u.natAbs c i j) (hv : Below P v.natAbs c' i' j') :
    Below P (u * v).natAbs (c * c') (i + i') (j + j') := Int.natAbs_mul u v ▸ hu.mul hv

theorem intSum {f : Nat → Int} (hx : Below P x c i j)
    (hf : ∀ k, 1 ≤ k → k ≤ x → Below P (f k).natAbs c' i' j') :
    Below P (sigma x f).natAbs (c * c') (i + i') (j + j') := by
  refine (hx.mul ⟨hx.valid, Nat.le_refl (c' * P.m ^ i' * P.B ^ j')⟩).of_le ?_
  clear hx
  induction x with
  | zero => simp
  | succ x ih =>
    have := ih fun k l u => hf k l (by omega)
    have := (hf (x + 1) (by omega) (by omega)).bound
    rw [sum_succ, Nat.succ_mul]; omega

theorem sum {f : Nat → Nat} (hx : Below P x c i j)
    (hf : ∀ k, 1 ≤ k → k ≤ x → Below P (f k) c' i' j') :
    Below P (sumTo x f) (c * c') (i + i') (j + j') := by
  have := hx.intSum (f := fun k => f k) hf
  rwa [← cast_sum] at this

theorem pick {r k filler : Nat} {number value : Nat → Nat} (hf : Below P filler c i j)
    (hv : ∀ k, Below P (value k) c i j) : Below P (pick r number value filler k) c i j := by
  unfold ThreePartition.pick
  cases (jobs r).find? (number · = k) with
  | none => exact hf
  | some k => exact hv k

end Below
end Minseq.Hardness
