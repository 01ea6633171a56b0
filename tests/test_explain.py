"""Finding claims, and what `verify` and `explain` print."""

import pytest

from minseq import InputError
from minseq_properties import find, ledger, verify, verify_all


def test_the_ledger_is_a_tuple_with_ids():
    claims = ledger()
    assert isinstance(claims, tuple)
    assert claims[claims[5].id] is claims[5]
    assert "fewest-batches" in claims
    assert claims[0] in claims
    assert "fewest" not in claims
    assert len(repr(claims)) < 1500
    for kind in KeyError, InputError:
        with pytest.raises(kind, match=r"^no claim has the id.*did you mean fewest-batches"):
            claims["fewest-batchs"]


@pytest.mark.parametrize(
    ("typed", "items"),
    [
        ("Property 7", {"property-7"}),
        ("PROPERTY7", {"property-7"}),
        ("proprety-7", {"property-7"}),
        ("alg. 11", {"algorithm-11"}),
        ("§2.3.1", {"section-2.3.1"}),
        ("section 2.2.3", {"section-2.2.3.2"}),
        ("Hardy", {"section-4.2.2.1"}),
        ("hardey", {"section-4.2.2.1"}),
        ("property 14", set()),
        ("zzz", set()),
        ("", set()),
    ],
)
def test_what_a_reader_types_is_found(typed, items):
    assert {claim.item for claim in find(typed)} == items


@pytest.mark.parametrize(
    ("word", "id"), [("GR", "gr-is-optimal-for-the-level"), ("batches", "fewest-batches")]
)
def test_several_matches_give_a_short_list(minseq_cli, word, id):
    code, out, _ = minseq_cli("explain", word)
    assert code == 0
    assert f"  {id} (" in out
    assert len(out.splitlines()) <= 30


@pytest.mark.parametrize(("item", "most"), [("algorithm-11", 60), ("proposition-8", 80)])
def test_an_explanation_is_short(minseq_cli, item, most):
    code, out, _ = minseq_cli("explain", item)
    assert code == 0
    assert len(out.splitlines()) <= most
    assert max(map(len, out.splitlines())) <= 80


def test_explain_leads_with_the_witness_and_keeps_the_rest_behind_an_option(minseq_cli):
    code, out, _ = minseq_cli("explain", "heads-stay-apart")
    assert code == 0
    assert out.startswith("Property 7, heads-stay-apart: refuted (gap)")
    assert all(part in out for part in ("Smallest counterexample", "all on time", "True instead"))
    assert "def " not in out
    assert "def " in minseq_cli("explain", "heads-stay-apart", "--full").out


def test_verify_of_one_claim_takes_its_correction_and_writes_no_file(
    minseq_cli, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    code, out, _ = minseq_cli("verify", "heads-stay-apart")
    assert code == 0
    assert "1 hold, 1 refuted. All as recorded." in out
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("command", ["verify", "explain"])
def test_an_unknown_item_gets_a_suggestion(minseq_cli, command):
    code, out, err = minseq_cli(command, "property-77")
    assert (code, out) == (2, "")
    assert "did you mean property-7" in err


def test_reports_have_short_reprs():
    assert repr(verify("heads-stay-apart")) == "<Report heads-stay-apart: refuted (gap)>"
    assert repr(verify_all("heads-stay-apart")) == "<Reports: 1 hold, 1 refuted. All as recorded.>"
