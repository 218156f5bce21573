import ast
import builtins
import re
import shutil
from itertools import pairwise
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

ROOT = Path(__file__).parents[2]
CHAPTERS = sorted((ROOT / "notebooks").glob("*.ipynb"))
LESSONS = [path for path in CHAPTERS if "scorecard" not in path.name]
TWEAKS = "N, K, h, seed = 5000, 3, -1, 99\nnetworks, shift = 3, 0.25"


@pytest.mark.parametrize("path", [ROOT / "book/index.ipynb", *CHAPTERS], ids=lambda path: path.stem)
def test_a_notebook_is_stored_without_outputs(path):
    notebook = nbformat.read(path, 4)
    assert "widgets" not in notebook.metadata
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)


def visible_code(path):
    cells = nbformat.read(path, 4).cells
    return [
        cell.source
        for cell in cells
        if cell.cell_type == "code" and set(cell.metadata.get("tags", [])) <= {"parameters"}
    ]


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_visible_code_is_short_and_uses_no_hidden_name(path):
    known = set(dir(builtins))
    for source in visible_code(path):
        nodes = list(ast.walk(ast.parse(source)))
        names = [node for node in nodes if isinstance(node, ast.Name)]
        known |= {name.id for name in names if isinstance(name.ctx, ast.Store)}
        known |= {node.arg for node in nodes if isinstance(node, ast.arg)}
        known |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
        known |= {node.asname or node.name for node in nodes if isinstance(node, ast.alias)}
        assert {name.id for name in names} <= known
    assert len(re.findall(r"^.*\S", "\n".join(visible_code(path)), re.MULTILINE)) <= 100


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_a_chapter_has_the_common_form(path):
    cells = nbformat.read(path, 4).cells
    text, chapter = "\n".join(cell.source for cell in cells), int(path.name[:2])
    assert "tn.widgets." in cells[1].source
    assert cells[1].metadata.tags == ["remove-input"]
    takeaways = re.search(r"## What we found\n(.*?)## Exercises", text, re.DOTALL)[1]
    assert 3 <= takeaways.count("\n- ") <= 5
    equations, figures = re.findall(r"\\tag\{(.*?)\}", text), re.findall(r'number="(.*?)"', text)
    assert (len(equations), len(figures)) == (text.count("$$") / 2, text.count("alt="))
    for numbers in (equations, figures):
        assert numbers == [f"{chapter}.{k + 1}" for k in range(len(numbers))]
    for before, cell in pairwise(cells):
        if "solution" in cell.metadata.get("tags", []):
            assert before.source.endswith("</details>")
            assert re.match(r"# The code for solution \d\nwith folded\(\):", cell.source)


@pytest.mark.book
@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_a_chapter_runs_alone_with_other_parameters(path, tmp_path):
    notebook = nbformat.read(path, 4)
    (parameters,) = (
        cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", [])
    )
    parameters.source += f"\n{TWEAKS}"
    if path in LESSONS:  # the widget comes before the parameters, and the build has run just that
        assert notebook.cells.index(parameters) > 1
        notebook.cells[1].source = notebook.cells[1].source.rpartition("\ntn.widgets.")[0]
    shutil.copy(ROOT / "tests/formats/network_1.csv", tmp_path / "mine.csv")
    for cell in notebook.cells:
        cell.source = cell.source.replace("my_file = None", "my_file = 'mine.csv'")
    NotebookClient(notebook, timeout=1800, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert outputs
    assert not [output.text for output in outputs if output.get("name") == "stderr"]
