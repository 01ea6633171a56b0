import Minseq.Lemmas.Sorting
import Minseq.Spec.Permutohedron

/-! The lattice as a graph: its levels, its paths, its symmetries and its size.

Each edge changes the size of Γ by one, so a walk is shortest just when it never turns back. -/

namespace Minseq.Permutohedron
open List Lattice
variable {n k i j : Nat} {s t r names : List Nat}

/-! ## Levels -/

theorem level_snoc (nodup : (r ++ [j]).Nodup) : level (r ++ [j]) = level r + r.countP (· < j) := by
  simp [level_eq_pairCost nodup, level_eq_pairCost (nodup_append.1 nodup).1, pairCost_append,
    pairCost, countP_eq_sum]

theorem count_lower (h : IsSequence n s) (j : Nat) : s.countP (· < j) = min (j - 1) n := by
  rw [Perm.countP_eq _ h]; clear h
  induction n with
  | zero => simp [jobs]
  | succ n ih => simp only [jobs_succ, countP_append, ih, countP_singleton]; grind

theorem level_last (h : IsSequence n s) :
    IsSequence (n + 1) (s ++ [n + 1]) ∧ level (s ++ [n + 1]) = level s + n := by
  have longer : IsSequence (n + 1) (s ++ [n + 1]) := by
    rw [IsSequence, jobs_succ]; exact Perm.append_right _ h
  exact ⟨longer, by simp [level_snoc longer.nodup, count_lower h]⟩

theorem level_top (n : Nat) : 2 * level (jobs n) + n = n * n := by
  induction n with
  | zero => rfl
  | succ n ih => rw [jobs_succ, (level_last (isSequence_jobs n)).2]; grind

theorem level_top_eq (n : Nat) : level (jobs n) = n * (n - 1) / 2 := by
  have := level_top n
  rw [Nat.mul_sub_one]; omega

theorem level_of_steps (h : IsSequence n t) (path : Steps k s t) : level s = level t + k := by
  rw [level_eq_length_gamma h.nodup, level_eq_length_gamma (h.of_perm (Above.perm ⟨k, path⟩)).nodup,
    length_gamma_of_steps path]

/-- A path has one sequence at each level that it passes. -/
theorem chain (h : IsSequence n t) (path : Steps k s t) : ∃ l : List (List Nat),
    (∀ u ∈ l, Above u t) ∧ l.map level = (range' (level t) (k + 1)).reverse := by
  induction k generalizing s with
  | zero => exact ⟨[t], by simp [Above.refl], rfl⟩
  | succ k ih =>
    have ⟨_, _, rest⟩ := path
    have ⟨l, above, levels⟩ := ih rest
    refine ⟨s :: l, forall_mem_cons.2 ⟨⟨_, path⟩, above⟩, ?_⟩
    rw [range'_1_concat, reverse_concat, map_cons, levels, level_of_steps h path]

theorem covers_many (h : IsSequence n s) : ∃ covered : List (List Nat), covered.Nodup ∧
    (∀ t ∈ covered, Above t s) ∧ covered.length + level s = n * (n - 1) / 2 + 1 := by
  have ⟨k, path⟩ := top_above h
  have ⟨l, above, levels⟩ := chain h path
  have nodup : (l.map level).Nodup := levels ▸ (reverse_perm _).symm.nodup nodup_range'
  refine ⟨l, (pairwise_map.1 nodup).imp (mt (congrArg level)), above, ?_⟩
  rw [← length_map level, levels, ← level_top_eq, level_of_steps h path]; simp; omega

theorem level_bottom (n : Nat) : level (jobs n).reverse = 0 := by
  rw [level_eq_length_gamma (isSequence_bottom n).nodup, gamma_bottom]; rfl

theorem levels (n k : Nat) : (∃ s, IsSequence n s ∧ level s = k) ↔ k ≤ n * (n - 1) / 2 := by
  rw [← level_top_eq]
  constructor
  · rintro ⟨s, h, rfl⟩
    exact (top_above h).elim fun _ path => level_of_steps h path ▸ Nat.le_add_right ..
  · have bottom := isSequence_bottom n
    have ⟨_, path⟩ := top_above bottom
    have ⟨l, above, levels⟩ := chain bottom path
    rw [level_of_steps bottom path]
    intro le
    have ⟨s, m, e⟩ := mem_map.1 (show k ∈ l.map level by simp [levels, level_bottom] at le ⊢; omega)
    exact ⟨s, bottom.of_perm (above s m).perm, e⟩

/-! ## Neighbours and walks -/

theorem mem_neighbours :
    t ∈ neighbours s ↔ ∃ a i j b, s = a ++ i :: j :: b ∧ t = a ++ j :: i :: b := by
  constructor
  · fun_induction neighbours s generalizing t with
    | case1 i j rest ih =>
      simp only [mem_cons, mem_map]
      rintro (rfl | ⟨_, deeper, rfl⟩)
      · exact ⟨[], i, j, rest, rfl, rfl⟩
      · obtain ⟨a, x, y, b, e, rfl⟩ := ih deeper
        exact ⟨i :: a, x, y, b, by rw [e]; rfl, rfl⟩
    | case2 => simp
  · rintro ⟨a, i, j, b, rfl, rfl⟩
    induction a with
    | nil => exact mem_cons_self
    | cons x a ih => cases a <;> exact .tail _ (mem_map_of_mem ih)

theorem neighbour_perm (m : t ∈ neighbours s) : t ~ s := by
  obtain ⟨a, i, j, b, rfl, rfl⟩ := mem_neighbours.1 m; exact swap_perm ..

theorem neighbour_map (f : Nat → Nat) (m : t ∈ neighbours s) : t.map f ∈ neighbours (s.map f) := by
  obtain ⟨a, i, j, b, rfl, rfl⟩ := mem_neighbours.1 m
  exact mem_neighbours.2 ⟨a.map f, f i, f j, b.map f, by simp⟩

theorem neighbour_iff (nodup : s.Nodup) : t ∈ neighbours s ↔ t ∈ children s ∨ s ∈ children t := by
  simp only [mem_neighbours, mem_children]
  constructor
  · rintro ⟨a, i, j, b, rfl, rfl⟩
    have ne : i ≠ j := nodup.forall_sublist (sublist_append_of_sublist_right (by simp))
    exact (Nat.lt_or_gt_of_ne ne).imp (⟨a, i, j, b, ·, rfl, rfl⟩) (⟨a, j, i, b, ·, rfl, rfl⟩)
  · rintro (⟨a, i, j, b, -, e⟩ | ⟨a, i, j, b, -, e⟩)
    · exact ⟨a, i, j, b, e⟩
    · exact ⟨a, j, i, b, e.symm⟩

theorem length_neighbours (s : List Nat) : (neighbours s).length = s.length - 1 := by
  match s with
  | [] | [_] => rfl
  | _ :: j :: rest => simp [neighbours, length_neighbours (j :: rest)]

theorem nodup_neighbours (nodup : s.Nodup) : (neighbours s).Nodup := by
  fun_induction neighbours s with
  | case1 i j rest ih =>
    have ne : i ≠ j := rel_of_pairwise_cons nodup mem_cons_self
    exact nodup_cons.2 ⟨by simp [ne], pairwise_map.2 ((ih nodup.of_cons).imp (by simp))⟩
  | case2 => exact .nil

theorem length_gamma_child (edge : t ∈ children s) : (gamma s).length = (gamma t).length + 1 :=
  length_gamma_of_steps (k := 1) ⟨t, edge, rfl⟩

theorem walk_of_steps (path : Steps k t s) : Walk k s t := by
  induction k generalizing t with
  | zero => exact Eq.symm path
  | succ k ih =>
    obtain ⟨child, edge, rest⟩ := path
    have ⟨a, i, j, b, _, e⟩ := mem_children.1 edge
    exact ⟨child, mem_neighbours.2 ⟨a, i, j, b, e⟩, ih rest⟩

theorem walk_climbs (nodup : t.Nodup) (walk : Walk k s t) :
    (gamma t).length ≤ (gamma s).length + k ∧
      ((gamma t).length = (gamma s).length + k → Above t s) := by
  induction k generalizing t with
  | zero => cases walk; exact ⟨Nat.le_refl _, fun _ => .refl _⟩
  | succ k ih =>
    obtain ⟨last, m, rest⟩ := walk
    have ⟨le, above⟩ := ih ((neighbour_perm m).symm.nodup nodup) rest
    rcases (neighbour_iff nodup).1 m with edge | edge <;> have := length_gamma_child edge
    · exact ⟨by omega, fun _ => .of_child edge (above (by omega))⟩
    · exact ⟨by omega, by omega⟩

theorem on_shortest_path (hs : IsSequence n s) (ht : IsSequence n t) : Above t s ↔
    ∃ k l, Walk k s t ∧ Walk l t (jobs n) ∧ ∀ m, Walk m s (jobs n) → k + l ≤ m := by
  constructor
  · intro ⟨k, low⟩
    have ⟨l, high⟩ := top_above ht
    refine ⟨k, l, walk_of_steps low, walk_of_steps high, fun m walk => ?_⟩
    have := (walk_climbs (nodup_jobs n) walk).1
    have := length_gamma_of_steps low; have := length_gamma_of_steps high; omega
  · intro ⟨k, l, low, high, shortest⟩
    have ⟨m, path⟩ := top_above hs
    have ⟨_, above⟩ := walk_climbs ht.nodup low
    have := (walk_climbs (nodup_jobs n) high).1
    have := shortest m (walk_of_steps path); have := length_gamma_of_steps path
    exact above (by omega)

instance decidableWalk : ∀ k s t, Decidable (Walk k s t)
  | 0, s, t => inferInstanceAs (Decidable (s = t))
  | k + 1, s, t =>
    have := decidableWalk k s
    inferInstanceAs (Decidable (∃ last ∈ neighbours t, Walk k s last))

/-! ## Symmetries -/

theorem position_rename (h : IsSequence n names) (hs : IsSequence n s) :
    (rename names s).map (position names) = s := by
  rw [rename, map_map]
  refine (map_congr_left fun j m => ?_).trans (map_id s)
  have := hs.mem.1 m; have := h.length
  rw [Function.comp, ← getElem_eq_getD (h := by omega), position, h.nodup.idxOf_getElem, id]; omega

theorem rename_onto (h : IsSequence n names) (ht : IsSequence n t) :
    ∃ s, IsSequence n s ∧ rename names s = t := by
  have places := position_rename h (isSequence_jobs n)
  rw [Sorting.rename_jobs h] at places
  refine ⟨t.map (position names), ((ht.perm h).map _).trans (.of_eq places), ?_⟩
  rw [rename, map_map]
  refine (map_congr_left fun j m => ?_).trans (map_id t)
  simp [position, idxOf_lt_length_of_mem ((ht.perm h).subset m)]

theorem rename_neighbours (h : IsSequence n names) (hs : IsSequence n s) (ht : IsSequence n t) :
    rename names t ∈ neighbours (rename names s) ↔ t ∈ neighbours s :=
  ⟨fun m => position_rename h hs ▸ position_rename h ht ▸ neighbour_map _ m, neighbour_map _⟩

theorem transpositions (h : IsSequence n s) : ∃ swaps : List (Nat × Nat),
    swaps ⊆ gamma (jobs n) ∧ s = swaps.foldl (init := jobs n)
      fun t (i, j) => t.map fun k => if k = i then j else if k = j then i else k := by
  refine ((top_above h).climb (P := fun t => IsSequence n t ∧ ∃ swaps : List (Nat × Nat),
    swaps ⊆ gamma (jobs n) ∧ s = swaps.foldl _ t) ⟨h, [], nil_subset _, rfl⟩ ?_).2
  rintro a i j b lt ⟨low, swaps, valid, rfl⟩
  have high := low.of_perm (swap_perm a b i j)
  refine ⟨high, (i, j) :: swaps, cons_subset.2
    ⟨(top_above high).gamma_subset ((gamma_swap lt).mem_iff.2 mem_cons_self), valid⟩, ?_⟩
  have apart := (perm_middle.trans (perm_middle.cons i)).nodup high.nodup
  have fixed {l : List Nat} (sub : l ⊆ a ++ b) :
      l.map (fun k => if k = i then j else if k = j then i else k) = l :=
    (map_congr_left fun k m => by
      rw [if_neg (rel_of_pairwise_cons apart (.tail _ (sub m))).symm,
        if_neg (rel_of_pairwise_cons apart.of_cons (sub m)).symm]; rfl).trans (map_id l)
  simp [fixed (subset_append_left a b), fixed (subset_append_right a b), Nat.ne_of_gt lt]

/-! ## Counting -/

theorem length_orders (size : s.length = k) : (orders k s).length = (jobs k).prod := by
  induction k generalizing s with
  | zero => rfl
  | succ k ih =>
    rw [orders, length_flatMap, map_congr_left (g := fun _ => (jobs k).prod)
      fun j m => by rw [length_map, ih (by simp [m, size])]]
    simp [map_const', size, jobs_succ, Nat.mul_comm]

/-- Lists that are told apart by a tag can be joined without repeats. -/
theorem nodup_tagged {α β γ : Type} {l : List α} {f : α → List β} {tag : α → β → γ}
    (tells : ∀ a b a' b', tag a b = tag a' b' → a = a' ∧ b = b') (outer : l.Nodup)
    (inner : ∀ a ∈ l, (f a).Nodup) : (l.flatMap fun a => (f a).map (tag a)).Nodup :=
  pairwise_flatMap.2 ⟨fun a m => pairwise_map.2 ((inner a m).imp (mt fun e => (tells _ _ _ _ e).2)),
    outer.imp fun ne => forall_mem_map.2 fun _ _ => forall_mem_map.2 fun _ _ e =>
      ne (tells _ _ _ _ e).1⟩

theorem nodup_orders (nodup : s.Nodup) : (orders k s).Nodup := by
  induction k generalizing s with
  | zero => exact pairwise_singleton ..
  | succ k ih => exact nodup_tagged (by simp) nodup fun j _ => ih (nodup.erase j)

theorem count_sequences (n : Nat) : ∃ all : List (List Nat),
    all.Nodup ∧ (∀ s, s ∈ all ↔ IsSequence n s) ∧ all.length = (jobs n).prod :=
  ⟨sequences n, nodup_orders (nodup_jobs n), fun _ => mem_sequences, length_orders (length_jobs n)⟩

theorem count_neighbours (h : IsSequence n s) : ∃ all : List (List Nat),
    all.Nodup ∧ (∀ t, t ∈ all ↔ t ∈ children s ∨ s ∈ children t) ∧ all.length = n - 1 :=
  ⟨_, nodup_neighbours h.nodup, fun _ => neighbour_iff h.nodup, h.length ▸ length_neighbours s⟩

theorem count_edges (n : Nat) : ∃ edges : List (List Nat × List Nat), edges.Nodup ∧
    (∀ s t, (s, t) ∈ edges ↔ IsSequence n s ∧ t ∈ children s) ∧
      2 * edges.length = (n - 1) * (jobs n).prod := by
  have ⟨all, distinct, member, size⟩ := count_sequences n
  let arcs := all.flatMap fun s => (neighbours s).map (s, ·)
  have nodup : arcs.Nodup :=
    nodup_tagged (by simp) distinct fun s m => nodup_neighbours ((member s).1 m).nodup
  have mem_arcs (s t) : (s, t) ∈ arcs ↔ IsSequence n s ∧ (t ∈ children s ∨ s ∈ children t) :=
    .trans (by simp [arcs, member]) (and_congr_right fun h => neighbour_iff h.nodup)
  have total : arcs.length = (n - 1) * (jobs n).prod := by
    rw [length_flatMap, map_congr_left (g := fun _ => n - 1)
      fun s m => by rw [length_map, length_neighbours, ((member s).1 m).length]]
    simp [map_const', size, Nat.mul_comm]
  let down (e : List Nat × List Nat) : Bool := e.2 ∈ children e.1
  have mirror : (arcs.filter down).map Prod.swap ~ arcs.filter (!down ·) := by
    refine (perm_ext_iff_of_nodup (pairwise_map.2 ((nodup.filter _).imp (mt (congrArg Prod.swap))))
      (nodup.filter _)).2 fun (s, t) => ?_
    have one_way (up : s ∈ children t) : t ∉ children s ∧ (IsSequence n s ↔ IsSequence n t) :=
      ⟨fun edge => by have := length_gamma_child edge; have := length_gamma_child up; omega,
        ((Above.of_child up (.refl s)).perm.congr_left _).symm⟩
    have swapped : (s, t) ∈ (arcs.filter down).map Prod.swap ↔ (t, s) ∈ arcs.filter down :=
      ⟨fun m => (mem_map.1 m).elim fun (_, _) h => by cases h.2; exact h.1, mem_map_of_mem⟩
    rw [swapped]
    simp only [mem_filter, mem_arcs, down]
    clear swapped total mem_arcs nodup member distinct size; grind
  refine ⟨arcs.filter down, nodup.filter _, fun s t => by simp +contextual [mem_arcs, down], ?_⟩
  rw [← total, ← (filter_append_perm down arcs).length_eq, length_append, ← mirror.length_eq,
    length_map, Nat.two_mul]

/-! ## Joins and meets -/

theorem mem_gamma_iff (h : IsSequence n s) :
    (i, j) ∈ gamma s ↔ 1 ≤ i ∧ i < j ∧ j ≤ n ∧ s.idxOf i < s.idxOf j := by
  have rising : s.Pairwise (s.idxOf · < s.idxOf ·) :=
    pairwise_iff_getElem.2 fun _ _ _ _ lt => by simpa [h.nodup.idxOf_getElem]
  rw [mem_gamma]
  refine ⟨fun ⟨lt, sub⟩ => ⟨(h.mem.1 (sub.subset mem_cons_self)).1, lt,
    (h.mem.1 (sub.subset (by simp))).2, rising.forall_sublist sub⟩,
    fun ⟨_, lt, _, before⟩ => ⟨lt, ?_⟩⟩
  exact (one_order (h.mem.2 (by omega)) (h.mem.2 (by omega)) (by omega)).resolve_right
    fun sub => Nat.lt_asymm before (rising.forall_sublist sub)

theorem gamma_splits (h : IsSequence n s) (m : (i, k) ∈ gamma s) (low : i < j) (high : j < k) :
    (i, j) ∈ gamma s ∨ (j, k) ∈ gamma s := by
  simp only [mem_gamma_iff h] at m ⊢; omega

theorem above_of_pairwise (hs : IsSequence n s) (ht : IsSequence n t)
    (keeps : s.Pairwise fun j i => (i, j) ∉ gamma t) : Above s t := by
  refine (above_iff hs ht).2 fun (i, j) m => ?_
  have := (mem_gamma_iff ht).1 m
  exact mem_gamma.2 ⟨by omega, (one_order (hs.mem.2 (by omega)) (hs.mem.2 (by omega))
    (by omega)).resolve_right fun sub => keeps.forall_sublist sub m⟩

/-- What `join` has built from the jobs `l`: it keeps Γ(s) and Γ(t), and adds only what it must. -/
theorem join_invariant (hs : IsSequence n s) (ht : IsSequence n t) {l : List Nat}
    (sorted : l.Pairwise (· < ·)) :
    let built := l.foldr (init := []) fun i placed =>
      let free j : Bool := (i, j) ∉ gamma s ∧ (i, j) ∉ gamma t
      placed.takeWhile free ++ i :: placed.dropWhile free
    built ~ l ∧ built.Pairwise fun x y => ((y, x) ∉ gamma s ∧ (y, x) ∉ gamma t) ∧
      (x < y → ∀ u, Above u s → Above u t → (x, y) ∈ gamma u) := by
  induction sorted with
  | nil => exact ⟨.rfl, .nil⟩
  | @cons i l lowest _ ih =>
    simp only [foldr_cons] at ih ⊢
    generalize foldr _ _ l = placed at ih ⊢
    generalize test : (fun j => decide ((i, j) ∉ gamma s ∧ (i, j) ∉ gamma t)) = free
    have is_free (j) : free j ↔ (i, j) ∉ gamma s ∧ (i, j) ∉ gamma t := by simp [← test]
    have front := all_eq_true.1 (all_takeWhile (p := free) (l := placed))
    have first := head?_dropWhile_not free placed
    rw [← takeWhile_append_dropWhile (p := free) (l := placed)] at ih
    generalize placed.takeWhile free = a, placed.dropWhile free = b at *
    have ⟨perm, pairs⟩ := ih
    have ⟨inA, inB, across⟩ := pairwise_append.1 pairs
    have higher {x} (m : x ∈ a ++ b) : i < x := lowest x (perm.subset m)
    refine ⟨perm_middle.trans (perm.cons i), pairwise_append.2 ⟨inA, .cons (fun y m => ?_) inB,
      fun x m => forall_mem_cons.2 ⟨⟨(is_free x).1 (front x m), fun lt =>
        absurd (higher (mem_append_left _ m)) (Nat.lt_asymm lt)⟩, across x m⟩⟩⟩
    have lt := higher (mem_append_right _ m)
    refine ⟨by simp [mem_gamma, Nat.lt_asymm lt], fun _ u us ut => ?_⟩
    obtain ⟨j, b, rfl⟩ := exists_cons_of_ne_nil (ne_nil_of_mem m)
    have tied : (i, j) ∈ gamma s ∨ (i, j) ∈ gamma t :=
      Decidable.or_iff_not_not_and_not.2 fun h => by
      simp [(is_free j).2 h] at first
    have inU : (i, j) ∈ gamma u := tied.elim (us.gamma_subset ·) (ut.gamma_subset ·)
    rcases Nat.lt_trichotomy j y with above | rfl | below
    · have := (rel_of_pairwise_cons inB (mem_of_ne_of_mem (by omega) m)).2 above u us ut
      simp only [mem_gamma_iff (hs.of_perm us.perm)] at this inU ⊢; omega
    · exact inU
    · have ⟨notS, notT⟩ := (rel_of_pairwise_cons inB (mem_of_ne_of_mem (by omega) m)).1
      exact tied.elim (fun m => us.gamma_subset ((gamma_splits hs m lt below).resolve_right notS))
        fun m => ut.gamma_subset ((gamma_splits ht m lt below).resolve_right notT)

theorem above_join (hs : IsSequence n s) (ht : IsSequence n t) (u : List Nat) :
    Above u (join s t) ↔ Above u s ∧ Above u t := by
  have ⟨perm, pairs⟩ := join_invariant hs ht (jobs_sorted s.length)
  have h : IsSequence n (join s t) := hs.length ▸ perm
  refine ⟨fun above => ⟨above.trans (above_of_pairwise h hs (pairs.imp (·.1.1))),
    above.trans (above_of_pairwise h ht (pairs.imp (·.1.2)))⟩, fun ⟨us, ut⟩ => ?_⟩
  exact (above_iff (hs.of_perm us.perm) h).2 fun (i, j) m =>
    (pairs.forall_sublist (mem_gamma.1 m).2).2 (mem_gamma.1 m).1 u us ut

theorem above_reverse : Above t.reverse s.reverse ↔ Above s t := by
  have turn {s t} (h : Above s t) : Above t.reverse s.reverse :=
    h.climb (P := fun s => Above t.reverse s.reverse) (.refl _) fun a i j b lt ih =>
      ih.trans (by simpa using Above.step (a := b.reverse) (b := a.reverse) lt)
  exact ⟨fun h => by simpa using turn h, turn⟩

theorem meet_above (hs : IsSequence n s) (ht : IsSequence n t) (u : List Nat) :
    Above (meet s t) u ↔ Above s u ∧ Above t u := by
  rw [← above_reverse, meet, reverse_reverse,
    above_join (hs.of_perm (reverse_perm s)) (ht.of_perm (reverse_perm t)), above_reverse,
    above_reverse]

theorem antisymm (first : Above s t) (second : Above t s) : s = t :=
  first.eq_of_length (second.elim fun _ path => length_gamma_of_steps path ▸ Nat.le_add_right ..)

theorem lattice (hs : IsSequence n s) (ht : IsSequence n t) (bound : List Nat) :
    ((∀ u, Above u bound ↔ Above u s ∧ Above u t) ↔ bound = join s t) ∧
      ((∀ u, Above bound u ↔ Above s u ∧ Above t u) ↔ bound = meet s t) := by
  simp only [← above_join hs ht, ← meet_above hs ht]
  exact ⟨⟨fun h => antisymm ((h _).1 (.refl _)) ((h _).2 (.refl _)), fun e _ => e ▸ .rfl⟩,
    fun h => antisymm ((h _).2 (.refl _)) ((h _).1 (.refl _)), fun e _ => e ▸ .rfl⟩

/-! ## Example 2 -/

theorem one_urgent {I : Instance} (size : I.n = n + 1) (positive : ∀ j ∈ jobs I.n, 0 < I.p j)
    (urgent : I.d 1 = I.p 1) (loose : ∀ j ∈ jobs I.n, 1 < j → I.d j = I.total) :
    (∀ s, I.Feasible s ↔ IsSequence I.n s ∧ s.head? = some 1) ∧ ∃ all : List (List Nat),
      all.Nodup ∧ (∀ s, s ∈ all ↔ I.Feasible s) ∧ all.length = (jobs n).prod := by
  have top : jobs I.n = 1 :: range' 2 n := by rw [size]; rfl
  have starts (s) : I.Feasible s ↔ IsSequence I.n s ∧ s.head? = some 1 :=
      and_congr_right fun h => by
    obtain ⟨x, s, rfl⟩ := exists_cons_of_length_eq_add_one (h.length.trans size)
    rw [head?_cons, Option.some_inj]
    constructor
    · refine fun due => Decidable.byContradiction fun ne => ?_
      have one := h.mem.2 (by omega : 1 ≤ 1 ∧ 1 ≤ I.n)
      obtain ⟨a, b, rfl⟩ := append_of_mem (mem_of_ne_of_mem (Ne.symm ne) one)
      have := (Instance.Feasible.onTime ⟨h, due⟩).2
      have := positive x (Perm.subset h mem_cons_self)
      simp only [I.onTime_append, I.onTime_cons] at *; omega
    · rintro rfl j m
      by_cases first : j = 1
      · simp [first, Instance.completionTime, urgent]
      rw [loose j (Perm.subset h m) (by have := h.mem.1 m; omega), Instance.total, ← I.time_perm h]
      conv => rhs; rw [← take_append_drop (position (1 :: s) j) (1 :: s), I.time_append]
      exact Nat.le_add_right ..
  refine ⟨starts, (orders n (range' 2 n)).map (1 :: ·),
    pairwise_map.2 ((nodup_orders nodup_range').imp (by simp)), fun s => ?_,
    by rw [length_map, length_orders length_range']⟩
  simp only [starts, mem_map, mem_orders length_range', IsSequence, top, head?_eq_some_iff]
  exact ⟨fun ⟨r, perm, e⟩ => e ▸ ⟨perm.cons 1, r, rfl⟩,
    fun ⟨perm, r, e⟩ => ⟨r, (e ▸ perm).cons_inv, e.symm⟩⟩

end Minseq.Permutohedron
