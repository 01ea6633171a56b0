"""The manual's notebooks run in a real kernel. Run this file to refresh their stored outputs."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

NOTEBOOKS = sorted((Path(__file__).parents[1] / "docs").glob("*.ipynb"))


def run(notebook, folder):
    client = NotebookClient(notebook, timeout=600, record_timing=False)
    return client.execute(cwd=str(folder))


def outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def values(notebook):
    return [o.data["text/plain"] for o in outputs(notebook) if o.output_type == "execute_result"]


def test_there_is_one_for_each_use():
    assert len(NOTEBOOKS) == 3


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_gives_what_it_shows(path, tmp_path):
    fresh = run(nbformat.read(path, 4), tmp_path)
    assert values(fresh) == values(nbformat.read(path, 4))
    assert any("image/png" in output.get("data", {}) for output in outputs(fresh))
    assert [output.text for output in outputs(fresh) if output.output_type == "stream"] == []
    assert list(tmp_path.iterdir()) == []


CELLS = [
    "import minseq\n"
    "jobs = minseq.Instance([1, 2, 3], [6, 6, 6], names=['<b>x</b>', '$x^$', '=1+1'])\njobs",
    "minseq.plot.gantt(jobs, (1, 2, 3));",
    "import minseq_properties as properties\n"
    "minseq.internal.progress._SECONDS_BETWEEN_UPDATES = 0\n"
    "shown = []\n"
    "get_ipython().display_pub.register_hook(lambda message: shown.append(message) or message)\n"
    "properties.verify_all('Property 7')",
    "sum('<progress' in str(message['content']) for message in shown)",
]


def test_names_stay_text_and_a_long_call_shows_progress(tmp_path):
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS)))
    table, figure, reports, bars = (c.outputs[-1].data for c in run(notebook, tmp_path).cells)
    assert re.match('<div class="tex2jax_ignore.*&lt;b&gt;x&lt;/b&gt;', table["text/html"])
    assert "image/png" in figure
    assert "heads-stay-apart" in reports["text/html"]
    assert bars["text/plain"] == "3"


if __name__ == "__main__":
    for path in NOTEBOOKS:
        notebook = run(nbformat.read(path, 4), path.parent)
        for cell in notebook.cells:  # A progress bar leaves an empty output behind.
            if cell.cell_type == "code":
                cell.outputs = [o for o in cell.outputs if o.get("data") != {"text/plain": ""}]
        notebook.metadata.language_info = {"name": "python"}
        nbformat.write(notebook, path)
