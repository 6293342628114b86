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
NotebookClient(notebook, timeout=300, startup_timeout=120, resources={"metadata": {"path": path.parent}}).execute()
print(json.dumps([cell.outputs for cell in notebook.cells if cell.cell_type == "code"]))
