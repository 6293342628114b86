"""Builds workflows with earthkit-workflows, evaluates their graphs, and prints every value with its place as JSON."""

import json
import warnings
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np
import xarray as xr
from cascade.low.core import TaskDefinition
from earthkit.workflows import fluent
from earthkit.workflows.graph import Output
from earthkit.workflows.nodetree import nodetree_arrays
from qubed import Qube

warnings.filterwarnings("ignore")
NUMBERS, STEPS, LEVELS = [1, 2, 3], [6, 12], [500, 850]
OFFSETS = {"2t": 1, "msl": 2, "t": 3, "u": 4}


def load(number: int) -> np.ndarray:
    return np.array([number * 1.5, number**2], dtype=float)


def model(state: np.ndarray) -> Iterator[np.ndarray]:
    for step in STEPS:
        yield state * step + 1


def all_fields(values: np.ndarray) -> xr.DataArray:
    """The peer picks by label from xarray alone."""
    table = [[values + offset * level for level in LEVELS] for offset in OFFSETS.values()]
    coords = {"param": list(OFFSETS), "level": LEVELS}
    return xr.DataArray(table, dims=["param", "level", "point"], coords=coords)


def weighted(*values: np.ndarray) -> np.ndarray:
    return sum(value * (index + 1) for index, value in enumerate(values))


def named(name: str, datacube: Mapping[str, object]) -> Qube:
    qube = Qube.from_datacube(datacube)
    qube.add_metadata({"name": name})
    return qube


def workflows() -> dict[str, fluent.Action]:
    loads = np.array([fluent.create_task_instance(load, static_input_ps=[number]) for number in NUMBERS])
    members = fluent.from_source(loads, dims=["number"], coords={"number": NUMBERS})
    forecast = members.map(model, yields=("step", STEPS))
    fields = forecast.map(all_fields)
    surface, pressure = {"param": ["2t", "msl"]}, {"param": ["t", "u"], "level": LEVELS}
    expanded = fields.expand_as_qube(named("surface", surface) | named("pressure", pressure))
    statistics = {name: getattr(forecast, name)("number") for name in ("sum", "mean", "std", "min", "max", "prod")}
    # Its power and stack are left out: they build graphs that its own back end cannot run.
    arithmetic = {name: getattr(forecast, name)(2) for name in ("add", "subtract", "multiply", "divide")}
    split = forecast.create_branches({"/double": lambda x: x * 2, "/negative": lambda x: -x})
    return {
        "yields": forecast,
        **statistics,
        **arithmetic,
        "reduce": forecast.reduce(weighted, dim="number"),
        "concatenate": forecast.concatenate("step"),
        "difference": forecast.subtract(forecast.multiply(3)),
        "select": forecast.select({"number": [3, 1], "step": 12}),
        "iselect": forecast.iselect({"number": 1}),
        "join": forecast.select({"number": [3, 1]}).join(forecast.iselect({"number": slice(1, 2)}), "number"),
        "broadcast": members.broadcast(forecast),
        "flatten": forecast.flatten("index"),
        "transform": forecast.transform(lambda action, by: action.multiply(by), [(2,), (3,)], ("factor", [2, 3])),
        "split": split,
        "setPath": forecast.set_path("/a/b"),
        "merge named": fluent.merge(mean=statistics["mean"], spread=statistics["std"]),
        "merge pieces": fluent.merge(forecast.select({"number": [2, 3]}), forecast.iselect({"number": slice(0, 1)})),
        "combineBranches": fluent.merge(
            a=forecast.select({"step": 6}), b=forecast.select({"step": 12})
        ).combine_branches("step"),
        "expand": fields.expand("param", ("param", ["t", "u"]), backend_kwargs={"method": "sel"}),
        "one datacube": fields.expand_as_qube(Qube.from_datacube(pressure)),
        "named branches": expanded,
        "unnamed fork": fields.expand_as_qube(Qube.from_datacube(surface) | Qube.from_datacube(pressure)),
        "mean of branches": expanded.mean("number"),
        "select a branch": expanded.select({"level": 850, "param": "u"}),
        "map one branch": expanded.map(lambda x: x * 0.5, path="/surface"),
    }


def value_of(source: fluent.Node | Output) -> np.ndarray:
    node = source.parent if isinstance(source, Output) else source
    result = result_of(node)
    return result[node.outputs.index(source.name)] if len(node.outputs) > 1 else result


@cache
def result_of(node: fluent.Node) -> np.ndarray:
    task = node.payload
    arguments = {**task.static_input_ps, **{position: value_of(source) for position, source in node.inputs.items()}}
    function = TaskDefinition.func_dec(task.definition.func)
    result = function(*(arguments[position] for position in sorted(arguments, key=int)), **task.static_input_kw)
    return list(result) if len(node.outputs) > 1 else result


def entries(action: fluent.Action) -> Iterator[dict[str, Any]]:
    for path, array in nodetree_arrays(action.nodes):
        for index in np.ndindex(array.shape):
            cell = array[index]
            # A dimension without labels counts from 0.
            coords = dict(zip(array.dims, index, strict=True)) | {key: at.item() for key, at in cell.coords.items()}
            yield {"path": path, "coords": coords, "value": np.ravel(value_of(cell.item())).tolist()}


print(json.dumps({name: list(entries(action)) for name, action in workflows().items()}))
