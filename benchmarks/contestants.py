"""The solvers that compare.py races. Run as a script, this solves one instance with one of them.

It reads a JSON request on stdin and prints a JSON answer. Each contestant has one thread. The
clock is the process's CPU time; it starts after the imports, and includes building the model.
"""

import json
import resource
import signal
import sys
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from importlib import import_module
from itertools import combinations, permutations
from typing import Any

import minseq
from minseq import Instance
from minseq.objectives import objective_weights

Number = int | Fraction
# A contestant returns its best sequence and a lower bound, or None if it has neither.
Answer = tuple[Sequence[int], Number] | None
Contestant = Callable[[Instance, str], Answer]


def by_method(method: Callable[[str], str]) -> Contestant:
    def run(instance: Instance, objective: str) -> Answer:
        result = minseq.solve(instance, objective, method(objective))
        return result.sequence, result.lower_bound

    return run


def proved(instance: Instance, objective: str, sequence: list[int]) -> Answer:
    return sequence, minseq.evaluate(instance, sequence, objective)


def didppy(instance: Instance, objective: str, expert: bool = False) -> Answer:
    """Complete anytime beam search over the subset DP, from the back.

    A job costs what it loses against the lighter jobs left, so 0 is the thesis's lower bound. The
    expert's model adds the dominance rule, forces the lightest job, and has the greedy bound.
    """
    import didppy as dp

    weights = objective_weights(instance, objective)
    ranked = sorted(instance.jobs, key=lambda j: (weights[j - 1], -instance.p[j - 1], -j))
    p, d, w = ([int(x[j - 1]) for j in ranked] for x in (instance.p, instance.d, weights))
    model = dp.Model()
    jobs = model.add_object_type(instance.n)
    left = model.add_set_var(jobs, target=list(range(instance.n)))
    t, deadlines = model.add_int_var(target=instance.total), model.add_int_table(d)
    for j in range(instance.n):
        losses = [max(w[j] - other, 0) for other in w]
        table = model.add_int_table([min(x, 1) for x in losses] if objective == "level" else losses)
        cost = table[left] + dp.IntExpr.state_cost()
        effects = [(left, left.remove(j)), (t, t - p[j])]
        allowed = [left.contains(j), t <= d[j]]
        if expert:
            lightest = left.isdisjoint(model.create_set_const(jobs, list(range(j))))
            forced = dp.Transition(f"{ranked[j]} forced", cost, [*allowed, lightest], effects)
            model.add_transition(forced, forced=True)
            rivals = left & model.create_set_const(jobs, [i for i in range(j) if p[i] >= p[j]])
            allowed.append(rivals.is_empty() | (deadlines.max(rivals) < t))
        model.add_transition(dp.Transition(str(ranked[j]), cost, allowed, effects))
    model.add_base_case([t <= min(d)])
    model.add_dual_bound(greedy_bound(model, left, t, p, d, w, objective) if expert else 0)
    solution = dp.CABS(model, quiet=True, threads=1).search()
    tail = [int(step.name.split()[0]) for step in reversed(solution.transitions)]
    front = [j for j in reversed(ranked) if j not in tail]
    return proved(instance, objective, front + tail) if solution.is_optimal else None


def greedy_bound(
    model: Any, left: Any, t: Any, p: list[int], d: list[int], w: list[int], objective: str
) -> Any:
    """Time runs down by the longest eligible job, and the lightest one pays for the late jobs.

    An expression cannot loop, so the steps are unrolled into state functions. DIDPPy evaluates
    each at most once for a state, and none after the last job has turned eligible.
    """
    n, x, steps = len(p), model.add_local_var(), []
    deadline, weight = model.add_int_table(d), model.add_int_table(w)
    by_length, by_weight = (model.add_int_table([v[j] * n + j for j in range(n)]) for v in (p, w))
    short = heavy = left
    for _ in range(n):
        late = model.add_set_state_fun(left.filter(x, deadline[x] < t))
        if objective == "level":
            steps.append((t, late.len()))
        else:
            key = model.add_int_state_fun(by_weight.min(heavy - late))
            lighter = model.add_set_state_fun(late.filter(x, by_weight[x] < key))
            steps.append((t, lighter.len() * (key // n) - weight[lighter]))
            heavy = model.add_set_state_fun(heavy.filter(x, by_weight[x] != key))
        key = model.add_int_state_fun(by_length.max(short - late))
        short = model.add_set_state_fun(short.filter(x, by_length[x] != key))
        t = model.add_int_state_fun(t - key // n)
    bound: Any = 0
    for end, cost in reversed(steps):
        bound = (end > min(d)).if_then_else(cost + bound, 0)
    return bound


def cp_sat(instance: Instance, objective: str) -> Answer:
    """The thesis's ordering model for the level, and its positional model otherwise."""
    from ortools.sat.python import cp_model

    p, d, w = instance.p, instance.d, objective_weights(instance, objective)
    jobs, model = range(instance.n), cp_model.CpModel()
    if objective == "level":
        before = {pair: model.new_bool_var("") for pair in combinations(jobs, 2)}
        model.minimize(sum(before.values()))
        before |= {(j, i): ~literal for (i, j), literal in before.items()}
        for i, j, k in permutations(jobs, 3):
            if i < j and i < k:
                model.add_bool_or(before[i, j], before[j, k], before[k, i])
        for j in jobs:
            model.add(sum(p[i] * before[i, j] for i in jobs if i != j) + p[j] <= d[j])
        position = [sum(before[i, j] for i in jobs if i != j) for j in jobs]
    else:
        at = [[model.new_bool_var("") for _ in jobs] for _ in jobs]
        end = [0] + [model.new_int_var(0, instance.total, "") for _ in jobs]
        for k in jobs:
            model.add_exactly_one(at[k])
            model.add_exactly_one(at[j][k] for j in jobs)
            model.add(end[k + 1] == end[k] + sum(p[j] * at[j][k] for j in jobs))
            model.add(end[k + 1] <= sum(d[j] * at[j][k] for j in jobs))
        position = [sum(k * at[j][k] for k in jobs) for j in jobs]
        model.minimize(sum(w[j] * position[j] for j in jobs))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    if solver.solve(model) != cp_model.OPTIMAL:
        return None
    sequence = sorted(instance.jobs, key=lambda j: solver.value(position[j - 1]))
    return proved(instance, objective, sequence)


# Each contestant, with the module to load before the clock starts. `auto` loads Numba on the clock.
# compare.py runs the baseline with another version of minseq on the path.
CONTESTANTS: dict[str, tuple[Contestant, str]] = {
    "auto": (by_method(lambda _: "auto"), "minseq.exact._fast.search"),
    "baseline": (by_method(lambda _: "auto"), "minseq.exact._fast.search"),
    "branch-and-bound": (by_method(lambda _: "branch-and-bound"), "minseq.exact.branch_and_bound"),
    "HiGHS": (
        by_method(lambda objective: "milp-ordering" if objective == "level" else "milp-positional"),
        "highspy",
    ),
    "DIDPPy": (didppy, "didppy"),
    "DIDPPy, expert": (partial(didppy, expert=True), "didppy"),
    "CP-SAT": (cp_sat, "ortools.sat.python.cp_model"),
}


def cpu_seconds() -> float:
    # time.process_time() moves in whole scheduler ticks once a CPU timer has been set.
    usage = resource.getrusage(resource.RUSAGE_SELF)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    request = json.load(sys.stdin)
    instance, objective = Instance(request["p"], request["d"], request["w"]), request["objective"]
    run, module = CONTESTANTS[request["solver"]]
    import_module(module)
    import_module("minseq.exact.auto")
    start = cpu_seconds()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # A run that the user stops is not recorded.
    # At the limit SIGPROF kills a peer. To `auto` it is Ctrl-C, so that it can give its gap.
    if request["solver"] == "auto":
        signal.signal(signal.SIGPROF, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_PROF, request["limit"])
    sequence, bound = run(instance, objective) or (None, 0)
    signal.setitimer(signal.ITIMER_PROF, 0)
    print(json.dumps({"sequence": sequence, "bound": int(bound), "seconds": cpu_seconds() - start}))


if __name__ == "__main__":
    main()
