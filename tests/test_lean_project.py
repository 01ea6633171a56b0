"""When a Lean theorem counts for a claim, and that nothing less is ever called proved."""

import json
import os
import re
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from minseq_proofs.internal.lean import build, sources, statements, toolchain
from minseq_proofs.internal.lean.audit import audit
from minseq_properties import claim, domains, ledger, verify
from minseq_properties.internal.lean import confirm, recorded, theorems

NAMES = [name for entry in ledger() for name in theorems(entry)]
NUMBERED = {c.item for c in ledger() if c.item.startswith(("propos", "property", "corollary"))}


def test_the_record_the_ledger_and_the_sources_name_the_same_theorems():
    assert len(NAMES) == len(recorded()) >= 80
    assert sorted(NAMES) == sorted(statements())


def test_every_numbered_result_has_a_theorem():
    assert len(NUMBERED) == 24
    assert NUMBERED - {c.item for c in ledger() if theorems(c) and c.expected == "holds"} == set()


def test_a_theorem_with_premises_has_an_example():
    premises = re.compile(r"→ (?!Nat|Int|Rat)|\((h\w*|\w+) : [^)]*[=<≤≠∈∀.]")
    assert [
        n for n, s in statements().items() if premises.search(s.text) and not s.has_example
    ] == []


def test_the_sources_neither_bypass_the_kernel_nor_change_what_words_mean():
    bypass = r"sorry|admit|axiom|native_decide|unsafe|partial|opaque|implemented_by|extern|debug"
    syntax = r"macro|macro_rules|elab|syntax|notation|infix[lr]?|prefix|postfix|run_cmd"
    for name, content in sources.files().items():
        code = re.sub(r"/-.*?-/|--[^\n]*", "", content.decode(), flags=re.S)
        if name.startswith("Minseq/"):
            assert not re.search(rf"\b({bypass})\b|^(local |scoped )?({syntax})\b", code, re.M), (
                name
            )
        if name.startswith("Minseq/Theorems/"):
            assert not re.search(r"^(variable|open|def|instance|set_option)\b", code, re.M), name
        if name.startswith("Minseq/Spec/"):
            assert not re.search(r"^import Minseq\.(?!Spec\.)", code, re.M), name


def test_a_statement_ends_where_its_proof_starts():
    statement = "theorem t (h : f (k := 1)) :\n    let x := {a := 2}\n    P x"
    assert sources._before_the_proof(f"{statement} := by\n  have := h\n") == statement


def test_lean_accepts_every_theorem(lean_audit):
    assert sorted(lean_audit.theorems) == sorted(NAMES)
    assert list(filter(None, map(lean_audit.objection, NAMES))) == []


def test_every_definition_is_run_against_python(lean_audit):
    assert lean_audit.not_run == []
    tests = "".join(path.read_text("utf-8") for path in Path(__file__).parent.glob("test_lean_*"))
    assert [name for name in lean_audit.calls if f'"{name}"' not in tests] == []


def test_only_a_run_with_lean_says_proved(lean_audit, minseq_cli):
    for flags, strength in ([], "all-data"), (["--lean"], "proved"):
        code, out, _ = minseq_cli("verify", "fewest-batches", "--json", *flags)
        (report,) = json.loads(out)["claims"]
        assert (code, report["strength"]) == (0, strength)
        assert report["lean"] == ["Minseq.fewest_batches"]


def test_a_theorem_lends_nothing_to_a_users_claim_or_to_a_failure(lean_audit):
    namesake = verify(claim("fewest-batches", over=domains.sizes)(lambda n: True))
    assert confirm(namesake, lean_audit).strength == "exhaustive"
    failed = replace(verify("fewest-batches"), problem="a control survived")
    assert confirm(failed, lean_audit) == failed


FAULTY = {
    "Minseq/Spec/Basic.lean": "def Minseq.unused := 1\n",
    "Minseq/Lemmas/Basic.lean": "import Minseq.Spec.Basic\naxiom wish : 1 = 2\ndef Easy := True\n",
    "Minseq/Theorems/All.lean": (
        "import Minseq.Lemmas.Basic\ntheorem sound : 1 = 1 := rfl\ntheorem wished : 1 = 2 := wish\n"
        "theorem hidden : Easy := trivial\ntheorem compiled : 2 < 3 := by native_decide\n"
    ),
    "Minseq.lean": "import Minseq.Theorems.All\n",
    "Main.lean": "def calls : List (String × Nat) := []\n",
    "lakefile.toml": (
        'name = "minseq"\ndefaultTargets = ["Minseq", "Main"]\n'
        '[[lean_lib]]\nname = "Minseq"\n[[lean_lib]]\nname = "Main"\n'
    ),
}


def test_the_audit_of_a_faulty_project(lean_audit, tmp_path, monkeypatch):
    files = {name: sources.files()[name] for name in ("Audit.lean", "lean-toolchain")}
    files |= {name: text.encode() for name, text in FAULTY.items()}
    monkeypatch.setattr(build, "files", lambda: files)
    monkeypatch.setenv("MINSEQ_CACHE", str(tmp_path))
    checked = audit()
    assert checked.objection("sound") is None
    assert "rests on wish" in checked.objection("wished")
    assert "beyond Lean's standard axioms" in checked.objection("compiled")
    assert "Easy, from outside Spec/" in checked.objection("hidden")
    assert checked.not_run == ["Minseq.unused"]
    report = confirm(verify("fewest-batches"), checked)
    assert (report.strength, "has no theorem" in report.problem) == ("all-data", True)
    files["Minseq/Theorems/All.lean"] += b"theorem unfinished : 1 = 1 := sorry\n"
    assert "sorry" in confirm(verify("fewest-batches"), audit()).problem


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for Lean is a shell script")
@pytest.mark.parametrize(("version", "cause"), [(None, "none is"), ("4.9.0", "is version 4.9.0")])
def test_one_message_says_how_to_install_lean(version, cause, minseq_cli, tmp_path, monkeypatch):
    for name in ("lean", "lake") if version else ():
        (tmp_path / name).write_text(f"#!/bin/sh\necho 'Lean (version {version}, Release)'\n")
        os.chmod(tmp_path / name, 0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(toolchain, "_BESIDE_PYTHON", tmp_path)
    code, out, err = minseq_cli("verify", "--lean")
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert "lean4=4.33.0" in err
