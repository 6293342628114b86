"""Usage: anemoi_loop.py CHECKPOINT FOLDER MEMBERS STEPS

Times a plain loop over anemoi-inference's runner, from before its imports. Leaves in the folder the means from which
the members start, and a checkpoint of each toy model that the folder describes.
"""

import datetime
import json
import sys
import time
from pathlib import Path


def main(checkpoint: str, folder: Path, members: int, steps: int) -> None:
    start = time.perf_counter()
    import numpy as np
    from anemoi.inference.runners.simple import SimpleRunner

    runner = SimpleRunner(checkpoint, device="cpu", precision="32")
    metadata = runner.checkpoint.multi_dataset_metadata["data"]
    names = metadata.select_variables(include=["prognostic", "forcing"], exclude=["computed"])
    means = {name: float(runner.model.statistics["mean"][metadata.variables.index(name)]) for name in names}
    first_step, total = None, 0.0
    for member in range(1, members + 1):
        fields = {name: np.full((2, 162), mean * (1 + member / 10_000), np.float32) for name, mean in means.items()}
        initial = {"date": datetime.datetime(2025, 1, 1), "fields": fields}
        for state in runner.run(input_states=initial, lead_time=6 * steps):
            first_step = first_step or time.perf_counter()
            total += float(state["fields"]["2t"][0])
    end = time.perf_counter()

    from anemoi_toy import save_toys

    save_toys(folder)
    (folder / "means.json").write_text(json.dumps(means))
    print(json.dumps({"seconds": end - start, "steppingSeconds": end - (first_step or end), "total": total}))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4]))
