"""Usage: anemoi_plugin.py LEAD_TIME FILE...

Prints, as JSON, the branches of the two-member graph that earthkit-workflows-anemoi builds for each checkpoint.
"""

import json
import sys
from pathlib import Path
from typing import Any

import yaml
from anemoi.inference.checkpoint import get_multi_dataset_metadata
from anemoi.utils.checkpoints import load_metadata
from earthkit.workflows.nodetree import nodetree_arrays
from earthkit.workflows.plugins.anemoi.fluent import from_input


def read(path: Path) -> Any:  # noqa: ANN401
    if path.suffix == ".ckpt":
        return load_metadata(str(path))
    return json.loads(path.read_text()) if path.suffix == ".json" else yaml.safe_load(path.read_text())


def branches(path: Path, lead_time: str) -> dict[str, Any]:
    try:
        metadata = get_multi_dataset_metadata(read(path), {})
        action = from_input(str(path), "dummy", "2025-01-01T00:00", lead_time, ensemble_members=2, metadata=metadata)
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"}
    arrays = nodetree_arrays(action.nodes)
    return {
        "branches": {
            name: {key: axis.values.tolist() for key, axis in array.coords.items() if key != "date"}
            for name, array in arrays
        }
    }


if __name__ == "__main__":
    print(json.dumps({name: branches(Path(name), sys.argv[1]) for name in sys.argv[2:]}))
