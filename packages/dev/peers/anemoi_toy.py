"""A model whose every value can be worked out by hand, to be pickled into small checkpoints."""

import json
import os
import resource
import signal
import sys
from pathlib import Path
from typing import Any

import numpy as np
import torch
from anemoi.utils.checkpoints import save_metadata

FAILS, DIES = -1, -2


class Toy(torch.nn.Module):  # type: ignore[misc]
    """Reads 2t and sst, and predicts 2t and tp. A negative 2t asks for one of the mishaps above."""

    def __init__(self, weights: list[list[float]]) -> None:
        """Output time i of 2t is the input times weighted by `weights[i]`, plus the latest sst. tp is noise."""
        super().__init__()
        self.weights = torch.tensor(weights, dtype=torch.float32)
        self.calls = 0

    def predict_step(self, inputs: dict[str, Any], **_: object) -> dict[str, Any]:
        self.calls += 1
        print(f"toy process {os.getpid()}, call {self.calls}")
        os.write(sys.stdout.fileno(), bytes(range(256)))
        if "TOY_PEAK_FILE" in os.environ:
            Path(os.environ["TOY_PEAK_FILE"]).write_text(str(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss))
        return {dataset: self.predict(tensor[0]) for dataset, tensor in inputs.items()}

    def predict(self, tensor: Any) -> Any:  # noqa: ANN401
        temperature, sea = tensor[..., 0], tensor[..., 1]
        if temperature[-1, 0] == FAILS:
            raise ValueError("the toy was told to fail")
        if temperature[-1, 0] == DIES:
            os.kill(os.getpid(), signal.SIGKILL)
        predicted = self.weights @ temperature + sea[-1]
        return torch.stack([predicted, torch.rand(predicted.shape)], dim=-1)[None, :, None]


def save_toys(folder: Path) -> None:
    """Makes NAME.ckpt of each NAME.toy.json, which holds its weights, metadata and boundary masks."""
    for description in folder.glob("*.toy.json"):
        toy = json.loads(description.read_text())
        path = str(description).replace(".toy.json", ".ckpt")
        torch.save(Toy(toy["weights"]), path)
        masks = {dataset: {"output_mask": np.array(mask)} for dataset, mask in toy.get("masks", {}).items()}
        save_metadata(path, toy["metadata"], supporting_arrays=masks)
