"""Usage: anemoi_reference.py CHECKPOINT FOLDER

Writes initial conditions of two members as GRIB, runs anemoi-inference alone on them, and prints its values as JSON.
Also makes a checkpoint of each toy model that the folder describes.
"""

import datetime
import json
import sys
from pathlib import Path
from typing import Any

import eccodes
import numpy as np
import torch
from anemoi.inference.config.run import RunConfiguration
from anemoi.inference.runners import create_runner
from anemoi_toy import save_toys

START = datetime.datetime(2025, 1, 1)
MEMBERS = (1, 2)
GRID = {
    "Ni": 18,
    "Nj": 9,
    "latitudeOfFirstGridPointInDegrees": 80,
    "latitudeOfLastGridPointInDegrees": -80,
    "longitudeOfFirstGridPointInDegrees": 0,
    "longitudeOfLastGridPointInDegrees": 340,
    "iDirectionIncrementInDegrees": 20,
    "jDirectionIncrementInDegrees": 20,
}


def write_initial_conditions(runner: Any, member: int, path: Path) -> None:  # noqa: ANN401
    """Values near the means of the training data, since the model answers unit noise with NaN."""
    metadata = runner.checkpoint.multi_dataset_metadata["data"]
    means, spreads = runner.model.statistics["mean"], runner.model.statistics["stdev"]
    random = np.random.default_rng(member)
    with path.open("wb") as file:
        for name in metadata.select_variables(include=["prognostic", "forcing"], exclude=["computed"]):
            variable, index = metadata.typed_variables[name], metadata.variables.index(name)
            for date in (START + offset for offset in metadata.lagged):
                message = eccodes.codes_grib_new_from_samples(f"regular_ll_{'pl' if variable.level else 'sfc'}_grib1")
                keys = {**GRID, "shortName": variable.param, "level": variable.level or 0, "bitsPerValue": 16}
                keys |= {"dataDate": int(f"{date:%Y%m%d}"), "dataTime": date.hour * 100}
                keys |= {"stream": "enfo", "type": "pf", "number": member}
                for key, value in keys.items():
                    eccodes.codes_set(message, key, value)
                eccodes.codes_set_values(message, means[index] + 0.1 * spreads[index] * random.standard_normal(162))
                eccodes.codes_write(message, file)
                eccodes.codes_release(message)


def forecast(checkpoint: str, path: Path, precision: str | None) -> dict[int, dict[str, list[float]]]:
    """The runner's own `execute`, from its GRIB input to an output that keeps the values."""
    config = {"input": {"grib": str(path)}, "date": START, "lead_time": 18, "device": "cpu", "precision": precision}
    runner = create_runner(RunConfiguration(checkpoint=checkpoint, output="none", write_initial_state=False, **config))
    steps = {}

    def keep(state: dict[str, Any]) -> None:
        hours = state["step"] // datetime.timedelta(hours=1)
        steps[hours] = {name: values.tolist() for name, values in state["fields"].items()}

    runner.outputs["data"].write_state = keep
    runner.execute()
    return steps


def noise(seed: int) -> list[float]:
    torch.manual_seed(seed)
    return list(torch.rand(4 * 12).tolist())


def main(checkpoint: str, folder: Path) -> None:
    runner = create_runner(RunConfiguration(checkpoint=checkpoint, input="empty", output="none", device="cpu"))
    forecasts, as_trained = {}, {}
    for member in MEMBERS:
        path = folder / f"member-{member}.grib"
        write_initial_conditions(runner, member, path)
        forecasts[member] = forecast(checkpoint, path, "32")
        as_trained[member] = forecast(checkpoint, path, None)
    save_toys(folder)
    noises = {seed: noise(seed) for seed in (101, 102)}
    print(json.dumps({"forecasts": forecasts, "asTrained": as_trained, "noise": noises}))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
