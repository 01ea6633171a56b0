"""The entry point: it gathers the commands and turns errors into messages and exit codes."""

import pkgutil
import re
from collections.abc import Sequence
from importlib import import_module
from itertools import takewhile
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from minseq import InfeasibleError, InputError, MinseqError
from minseq_cli import _commands
from minseq_cli._interrupt import Interrupted, ctrl_c_raises
from minseq_cli._output import say
from minseq_cli._streams import flush_stdout, prepare_streams

_CLOSED_PIPE = 141  # What a shell reports for SIGPIPE.


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command. Returns 0 for success, 1 for a negative answer and 2 for bad input."""
    prepare_streams()
    try:
        with ctrl_c_raises(Interrupted):
            try:
                _app()(arguments, prog_name="minseq")
            finally:
                flush_stdout()
    except SystemExit as stop:
        # typer and rich answer a closed pipe with 1, which here means a negative answer.
        if isinstance(stop.__context__, BrokenPipeError):
            return _CLOSED_PIPE
        return int(stop.code if isinstance(stop.code, int) else stop.code is not None)
    except BrokenPipeError:
        return _CLOSED_PIPE
    except Interrupted:
        return 130
    except MinseqError as error:
        say(f"minseq: {error}")
        return 1 if isinstance(error, InfeasibleError) else 2
    except OSError as error:
        say(f"minseq: {error.filename}: {error.strerror}" if error.filename else f"minseq: {error}")
        return 2
    return 0


class _Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Let -3 reach the command, which says what is wrong with it. It is not an option."""
        own = takewhile(lambda word: word != "--", args)
        ctx.ignore_unknown_options = any(re.fullmatch(r"-[0-9.]+", word) for word in own)
        try:
            return super().parse_args(ctx, args)
        except Exception as error:  # typer does not export NoSuchOption, whose home has moved.
            runs_program = any((param.metavar or "").startswith("-- ") for param in self.params)
            if type(error).__name__ != "NoSuchOption" or not runs_program:
                raise
            option, similar = vars(error)["option_name"], vars(error)["possibilities"]
            raise InputError(
                f"{option} is not an option of minseq {self.name}"
                + f" (did you mean {' or '.join(similar or ())}?)" * bool(similar)
                + ": if it belongs to your program, put -- before the program, "
                f"as in `minseq {self.name} -- PROGRAM {option}`"
            ) from None


def _app() -> typer.Typer:
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_options)
    for module in pkgutil.iter_modules(_commands.__path__):
        command = import_module(f"{_commands.__name__}.{module.name}").command
        summary = (command.__doc__ or "").partition("\n")[0]  # The default is cut to one line.
        app.command(module.name.replace("_", "-"), cls=_Command, short_help=summary)(command)
    return app


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"minseq {version('minseq')}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Single-machine scheduling with deadlines: an executable edition of Ta's thesis (2018)."""
