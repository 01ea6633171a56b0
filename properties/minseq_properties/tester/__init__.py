"""Test a solver, in Python or in any other language, against proved optima."""

from minseq_properties.tester._check import assert_solver, check_solver
from minseq_properties.tester._reductions import ReductionReport, assert_reduction, check_reduction
from minseq_properties.tester._report import CheckReport
from minseq_properties.tester._trials import OracleError, Trial
from minseq_properties.tester._vectors import vectors

__all__ = [
    "CheckReport",
    "OracleError",
    "ReductionReport",
    "Trial",
    "assert_reduction",
    "assert_solver",
    "check_reduction",
    "check_solver",
    "vectors",
]
