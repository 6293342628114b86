"""Executes a notebook in its own folder, and prints the outputs of each code cell as JSON.

Usage: run_notebook.py NOTEBOOK
"""

import json
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

path = Path(sys.argv[1])
notebook = nbformat.read(path, as_version=4)
NotebookClient(
    notebook,
    timeout=300,
    startup_timeout=120,
    # By default, output that a busy machine delays by four seconds is dropped.
    iopub_timeout=120,
    raise_on_iopub_timeout=True,
    # tslab's reply to a failed cell says nothing: the reason is in the cell's output.
    allow_errors=True,
    resources={"metadata": {"path": path.parent}},
).execute()
print(json.dumps([cell.outputs for cell in notebook.cells if cell.cell_type == "code"]))
