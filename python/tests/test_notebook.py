"""The notebook runs in a real kernel, and shows its pictures."""

from pathlib import Path

import nbclient
import nbformat


def test_notebook():
    notebook = nbformat.read(Path(__file__).parents[2] / "docs/closed-subgroups.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    shown = [
        kind for cell in notebook.cells for out in cell.get("outputs", []) for kind in out.get("data", {})
    ]
    assert shown.count("image/svg+xml") >= 3 and "text/latex" in shown
