"""The options that choose the tester's cases, for `check` and `vectors`."""

from typing import Annotated

import typer

# The tester's defaults, repeated so that `minseq --help` need not import Hypothesis.
CASES = 3000
MAX_JOBS = 100

CasesOption = Annotated[int, typer.Option(min=1, metavar="K", help="How many cases.")]
MaxJobsOption = Annotated[int, typer.Option(min=1, metavar="N", help="The most jobs in a case.")]
MinJobsOption = Annotated[int, typer.Option(min=1, metavar="N", help="The fewest jobs in a case.")]
