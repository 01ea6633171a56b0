"""Section 2.2.3.1: critical jobs cut an instance into independent parts."""

from itertools import combinations, pairwise

from minseq import Instance, completion_times, critical_jobs, gamma
from minseq_properties import claim
from minseq_properties._evidence import assuming, lemma, on_every_path, shape
from minseq_properties._grids import zeros_last
from minseq_properties.domains import instances
from minseq_properties.judges import feasible_sequences

_instances = zeros_last(instances)


def _positive(instance: Instance) -> bool:
    return all(p > 0 for p in instance.p)


def _tight_jobs(instance: Instance) -> list[int]:
    ends = completion_times(instance, instance.jobs)
    return [j for j in instance.jobs if ends[j - 1] == instance.d[j - 1]]


def _follows_lower_jobs(instance: Instance, j: int) -> bool:
    return all(s.index(k) < s.index(j) for s in shape(instance) for k in range(1, j))


@on_every_path()
@claim("lower-jobs-precede-a-critical-job", item="property-3", over=_instances)
def _lower_jobs_precede(instance: Instance) -> bool:
    """In every feasible sequence, a critical job follows all lower jobs.

    The thesis also asks that their deadlines be earlier, which the definition of a critical job
    ensures.
    """
    return all(_follows_lower_jobs(instance, j) for j in critical_jobs(instance))


@_lower_jobs_precede.control
def _lower_jobs_precede_a_tight_job(instance: Instance) -> bool:
    """So does any job that ends at its deadline in EDD order."""
    return all(_follows_lower_jobs(instance, j) for j in _tight_jobs(instance))


@on_every_path()
@assuming(_positive, needed=True)
@claim("higher-jobs-follow-a-critical-job", item="property-3", over=_instances)
def _higher_jobs_follow(instance: Instance) -> bool:
    """With every p > 0, a critical job precedes all higher jobs in every feasible sequence.

    The thesis also asks that their deadlines be later, which p > 0 ensures.
    """
    return all(
        s.index(j) < s.index(higher)
        for j in critical_jobs(instance)
        for higher in instance.jobs[j:]
        for s in shape(instance)
    )


@lemma("critical-job-comes-last", "critical-job-leaves-no-room")
@assuming(_positive, needed=True)
@claim("critical-job-is-pinned", item="property-3", over=_instances)
def _critical_job_is_pinned(instance: Instance) -> bool:
    """With every p > 0, a critical job j is in position j of every feasible sequence, and ends
    at its deadline, just after the jobs below it.

    The printed proof moves one job at a time out of EDD order. The lemmas cover every sequence.
    """
    return all(
        s[j - 1] == j == max(s[:j]) and completion_times(instance, s)[j - 1] == instance.d[j - 1]
        for j in critical_jobs(instance)
        for s in feasible_sequences(instance)
    )


@on_every_path()
@assuming(_positive, needed=True)
@claim("jobs-stay-between-critical-jobs", item="property-4", over=_instances)
def _jobs_stay_between(instance: Instance) -> bool:
    """With every p > 0 and consecutive critical jobs i < j, every feasible sequence has the jobs
    i + 1..j in the positions i + 1..j. This includes i = 0, for the first critical job.
    """
    return all(
        sorted(s[i:j]) == list(range(i + 1, j + 1))
        for i, j in pairwise([0, *critical_jobs(instance)])
        for s in shape(instance)
    )


@on_every_path()
@assuming(_positive, needed=True)
@claim("crossings-between-intervals-are-constant", item="property-5", over=_instances)
def _crossings_are_constant(instance: Instance) -> bool:
    """With every p > 0, cut the jobs after two critical ones, into parts of a, b and c jobs. Every
    feasible sequence has exactly ab + ac + bc pairs in Γ that join two different parts.

    The first part may be empty. The printed proof says "at least", and there can be no more.
    """
    for i, j in combinations([0, *critical_jobs(instance)], 2):
        a, b, c = i, j - i, instance.n - j
        for sequence in shape(instance):
            across = sum(low <= i < high or low <= j < high for low, high in gamma(sequence))
            if across != a * b + a * c + b * c:
                return False
    return True
