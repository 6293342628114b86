"""Runs an Anemoi checkpoint with anemoi-inference on behalf of qubeflow.

Requests arrive on descriptor 3 and replies leave on descriptor 4, so printing cannot damage them. A frame is the length
of its header (4 bytes, little-endian), the header as JSON, and one array for each of the header's `sizes`.

The weights load once. Any number of forecasts may be open, and each advances only when asked. While it works on a
request, this side may ask for input fields. When standard input closes, the process ends, whatever it is doing.
"""

from __future__ import annotations

import datetime
import importlib.metadata
import json
import os
import random
import signal
import struct
import sys
import threading
import traceback
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

# A Python that is too old for these must still get as far as saying so.
if TYPE_CHECKING:
    Header = dict[str, Any]
    State = dict[str, Any]
    Frame = tuple[Header, list[Any]]

OLDEST_INFERENCE = (0, 13)
PACKAGES = ("anemoi-inference", "anemoi-models", "torch", "torch-geometric")
INPUT_NAME = "qubeflow"


class Channel:
    def __init__(self) -> None:
        for descriptor in (3, 4):
            os.set_inheritable(descriptor, False)
        self.reader = os.fdopen(3, "rb")
        self.writer = os.fdopen(4, "wb", buffering=1 << 16)

    def send(self, header: Header, arrays: Sequence[Any] = ()) -> None:
        text = json.dumps({**header, "sizes": [array.nbytes for array in arrays]}).encode()
        self.writer.write(struct.pack("<I", len(text)) + text)
        for array in arrays:
            self.writer.write(array.data)
        self.writer.flush()

    def receive(self) -> Frame:
        header = json.loads(self.read(struct.unpack("<I", self.read(4))[0]))
        return header, [self.read(size) for size in header["sizes"]]

    def read(self, size: int) -> bytes:
        data = self.reader.read(size)
        if len(data) < size:
            os._exit(0)
        return data

    def ask(self, question: Header, dtype: str) -> Any:  # noqa: ANN401
        """The arrays of the answer, as the rows of one."""
        import numpy as np

        self.send({"question": question})
        return np.stack([np.frombuffer(data, dtype) for data in self.receive()[1]])


def register_input(channel: Channel) -> None:
    """Adds the input through which the runner reads initial conditions and forcings from qubeflow."""
    from anemoi.inference.input import Input
    from anemoi.inference.inputs import input_registry
    from anemoi.inference.inputs.dataset import DatasetInput

    # The runner takes boundary values only from a DatasetInput.
    class ChannelInput(DatasetInput):  # type: ignore[misc]
        trace_name = INPUT_NAME
        __init__ = Input.__init__
        __repr__ = Input.__repr__

        def create_input_state(self, *, dates: list[datetime.datetime], **_: object) -> State:
            state = self.load_forcings_state(dates=dates)
            points = self.metadata.latitudes, self.metadata.longitudes
            if points[0] is None:
                points = channel.ask({"dataset": self.dataset_name}, "<f8")
            return {**state, "latitudes": points[0], "longitudes": points[1], "_input": self, "_variables": {}}

        def load_forcings_state(self, *, dates: list[datetime.datetime], **_: object) -> State:
            offsets = [(date - self.context.reference_date).total_seconds() for date in dates]
            rows = channel.ask({"dataset": self.dataset_name, "names": self.variables, "offsets": offsets}, "<f4")
            fields = rows.reshape(len(self.variables), len(dates), -1)
            return {"date": dates[-1], "fields": dict(zip(self.variables, fields, strict=True))}

    input_registry.register(INPUT_NAME)(ChannelInput)


class Forecast:
    """One member. It keeps its own random numbers and processors, so other members cannot change its values."""

    def __init__(self, runner: Any, request: Header) -> None:  # noqa: ANN401
        import numpy as np
        import torch

        self.runner = runner
        self.date = datetime.datetime.fromisoformat(request["date"])
        self.wanted: dict[int, list[list[str]]] = {step["seconds"]: step["wanted"] for step in request["steps"]}
        self.window: int | None = request.get("window")
        self.mid_processors: dict[str, list[Any]] = {}
        self.post_processors: dict[str, list[Any]] = {}
        for dataset, metadata in runner.checkpoint.multi_dataset_metadata.items():
            self.mid_processors[dataset] = runner.create_mid_processors(dataset, metadata)
            self.post_processors[dataset] = runner.create_post_processors(dataset, metadata)
        self.points: dict[str, tuple[Any, Any]] = {}
        self.frames = self.frames_in_order()
        seed = ((runner.config.seed or 0) + request["seed"]) % 2**32
        random.seed(seed)
        np.random.seed(seed)
        torch.manual_seed(seed)
        self.random_states = [get() for get, _ in self.generators()]

    def generators(self) -> list[tuple[Any, Any]]:
        """How to get and set the state of each source of random numbers."""
        import numpy as np
        import torch

        sources = [
            (random.getstate, random.setstate),
            (np.random.get_state, np.random.set_state),
            (torch.get_rng_state, torch.set_rng_state),
        ]
        device = self.runner.device
        if device.type != "cpu":
            module = getattr(torch, device.type)
            sources.append((lambda: module.get_rng_state(device), lambda state: module.set_rng_state(state, device)))
        return sources

    def advance(self) -> Frame:
        import torch

        self.runner.reference_date = self.date
        self.runner.mid_processors = self.mid_processors
        for (_, restore), state in zip(self.generators(), self.random_states, strict=True):
            restore(state)
        # The runner holds this mode across its yields, where another forecast that ends would switch it off.
        with torch.inference_mode():
            frame = next(self.frames, None)
        self.random_states = [get() for get, _ in self.generators()]
        if frame is None:
            raise RuntimeError("The runner ended before the last step that the checkpoint's metadata promises.")
        return frame

    def frames_in_order(self) -> Iterator[Frame]:
        """Calls whose outputs overlap give steps early or twice. The first prediction of a step counts."""
        due = sorted(self.wanted, reverse=True)
        ready: dict[int, Frame] = {}
        for states in self.predictions():
            seconds = round((next(iter(states.values()))["date"] - self.date).total_seconds())
            for dataset, processors in self.post_processors.items():
                for processor in processors if states[dataset]["fields"] else []:
                    states = {**states, dataset: processor.process(states[dataset])}
            if seconds in due and seconds not in ready:
                ready[seconds] = self.frame_of(states, self.wanted[seconds])
            while due and due[-1] in ready:
                yield ready.pop(due.pop())

    def predictions(self) -> Iterator[dict[str, State]]:
        """A forecaster runs once to the end. An interpolator starts afresh in each window."""
        length = self.window or max(self.wanted)
        for start in range(0, max(self.wanted), length):
            date = self.date + datetime.timedelta(seconds=start)
            yield from self.runner.run(
                input_states={dataset: self.input_state(dataset, date) for dataset in self.post_processors},
                lead_time=datetime.timedelta(seconds=length),
                # Otherwise only the wanted fields leave the device.
                return_numpy=any(self.post_processors.values()),
            )

    def input_state(self, dataset: str, date: datetime.datetime) -> State:
        runner = self.runner
        dates = [date + offset for offset in runner.checkpoint.multi_dataset_metadata[dataset].lagged]
        combined: State = {"fields": {}}
        for inputs in (runner.prognostics_inputs, runner.constant_forcings_inputs, runner.dynamic_forcings_inputs):
            state = inputs[dataset].create_input_state(dates=dates)
            runner._check_state(dataset, state, inputs[dataset].purpose)
            combined = {**state, **combined, "fields": {**combined["fields"], **state["fields"]}}
        if runner.config.input == INPUT_NAME:
            self.points.setdefault(dataset, (combined.get("latitudes"), combined.get("longitudes")))
        return {**combined, "date": date}

    def frame_of(self, states: dict[str, State], wanted: list[list[str]]) -> Frame:
        """The wanted fields, then the points of each dataset for which qubeflow does not know them yet."""
        import numpy as np

        arrays, starts, moved = [], [], []
        for dataset, name in wanted:
            fields = states[dataset]["fields"]
            if name not in fields:
                raise LookupError(f"The model and its post-processors gave no {name}, only {', '.join(fields)}.")
            values = fields[name] if isinstance(fields[name], np.ndarray) else fields[name].float().cpu().numpy()
            arrays.append(values.astype("<f4").ravel())
            start = states[dataset].get("start_steps", {}).get(name)
            starts.append(None if start is None else start.total_seconds())
        for dataset, state in states.items():
            points, known = (state["latitudes"], state["longitudes"]), self.points.get(dataset, (None, None))
            if not all(a is b or np.array_equal(a, b) for a, b in zip(points, known, strict=True)):
                self.points[dataset] = points
                moved.append(dataset)
                arrays += [np.ascontiguousarray(axis, "<f8") for axis in points]
        return {"starts": starts, "moved": moved}, arrays


class Bridge:
    def __init__(self, channel: Channel) -> None:
        self.channel = channel
        self.runner: Any = None
        self.forecasts: dict[int, Forecast] = {}
        self.stage = "import"

    def load(self, config: Header) -> None:
        import anemoi.inference

        version = anemoi.inference.__version__
        if tuple(int(part) for part in version.split(".")[:2]) < OLDEST_INFERENCE:
            raise ImportError(f"anemoi-inference {version} is too old.")
        import torch
        from anemoi.inference.config.run import RunConfiguration
        from anemoi.inference.runners import create_runner

        register_input(self.channel)
        self.stage = "device"
        torch.empty(0, device=config.get("device"))
        self.stage = "configure"
        ours = {"output": "none", "write_initial_state": False}
        self.runner = create_runner(RunConfiguration(**{"input": INPUT_NAME, **config, **ours}))
        self.stage = "load"
        self.runner.model.eval()
        self.stage = "run"

    def answer(self, request: Header) -> Frame:
        if request["do"] == "load":
            self.load(request["config"])
        elif request["do"] == "close":
            self.close(request["forecast"])
        else:
            if request["do"] == "start":
                self.forecasts[request["forecast"]] = Forecast(self.runner, request)
            return self.forecasts[request["forecast"]].advance()
        return {}, []

    def close(self, number: int) -> None:
        import torch

        with torch.inference_mode():
            if (forecast := self.forecasts.pop(number, None)) is not None:
                forecast.frames.close()  # type: ignore[attr-defined]

    def serve(self) -> None:
        while True:
            request, _ = self.channel.receive()
            try:
                frame = self.answer(request)
            except Exception as error:
                frame = {"failure": describe(error, self.stage)}, []
            self.channel.send(*frame)


def describe(error: Exception, stage: str) -> Header:
    installed = {}
    for package in PACKAGES:
        try:
            installed[package] = importlib.metadata.version(package)
        except importlib.metadata.PackageNotFoundError:
            pass
    place = traceback.extract_tb(error.__traceback__)[-1]
    return {
        "stage": stage,
        "summary": f"{type(error).__name__}: {error}",
        "place": f"{place.filename}, line {place.lineno}, in {place.name}",
        "traceback": traceback.format_exc(),
        "installed": installed,
        "executable": sys.executable,
        "python": sys.version_info[:2],
    }


def end_with_parent() -> None:
    lifeline = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def watch() -> None:
        os.read(lifeline, 1)
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()
    # Ctrl-C reaches the whole process group, but what follows from it is the parent's decision.
    signal.signal(signal.SIGINT, signal.SIG_IGN)


if __name__ == "__main__":
    bridge = Bridge(Channel())
    end_with_parent()
    bridge.serve()
