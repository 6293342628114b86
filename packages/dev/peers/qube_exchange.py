"""Reads files with whichever qubed is installed, says what it found, and writes each Qube out again.

Usage: qube_exchange.py FORMAT:FILE... The formats go by our names, and a file's copy is FILE.back.
"""

import importlib.metadata
import itertools
import json
import math
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from qubed import Qube

IS_RUST = not importlib.metadata.version("qubed").startswith("0.3")
MOST_LISTED = 100_000
MOST_REPORTED = 5_000

Listed = tuple[dict[str, str], dict[str, object]]
Codec = tuple[Callable[[bytes], Qube], Callable[[Qube], str | bytes]]

PYTHON_CODECS: dict[str, Codec] = {
    "tree": (lambda data: Qube.from_json(json.loads(data)), lambda qube: json.dumps(qube.to_json())),
    "cbor": (lambda data: Qube.from_cbor(data), lambda qube: qube.to_cbor()),
    "protobuf-0.3": (lambda data: Qube.from_protobuf(data), lambda qube: qube.to_protobuf()),
    "dict": (lambda data: Qube.from_dict(json.loads(data)), lambda qube: json.dumps(qube.to_dict())),
    "text-0.3": (lambda data: Qube.from_tree(data.decode()), str),
}
RUST_CODECS: dict[str, Codec] = {
    "arena": (lambda data: Qube.from_arena_json(data.decode()), lambda qube: qube.to_arena_json()),
    "tree-0.4": (lambda data: Qube.from_tree_json(data.decode()), lambda qube: qube.to_tree_json()),
    "dict": (lambda data: Qube.from_json(data.decode()), lambda qube: qube.to_json()),
    "text-0.4": (lambda data: Qube.from_ascii(data.decode()), lambda qube: qube.to_ascii()),
}


def texts_in_rust(labels: object) -> list[str]:
    """The labels of one key of a datacube, as qubed prints them. Those of mixed types come as a text of JSON."""
    if isinstance(labels, str) and labels.startswith("{"):
        labels = [label for group in json.loads(labels).values() for label in group]
    listed = labels if isinstance(labels, list) else [labels]
    return [str(label).removesuffix(".0" if isinstance(label, float) else "T0000") for label in listed]


def identifiers_in_rust(qube: Qube) -> Iterator[Listed]:
    for datacube in qube.to_datacubes():
        for texts in itertools.product(*map(texts_in_rust, datacube.values())):
            identifier = dict(zip(datacube, texts, strict=True))
            yield identifier, {name: values[0] for name, values in qube.get_all_metadata(identifier).items()}


def identifiers_in_python(qube: Qube) -> Iterator[Listed]:
    for identifier, metadata in qube.leaves(metadata=True):
        yield {key: str(label) for key, label in identifier.items()}, metadata


def size_in_rust(qube: Qube) -> int:
    return sum(math.prod(len(texts_in_rust(labels)) for labels in cube.values()) for cube in qube.to_datacubes())


def exchange(argument: str) -> dict[str, object]:
    name, path = argument.split(":", 1)
    read, write = (RUST_CODECS if IS_RUST else PYTHON_CODECS)[name]
    qube = read(Path(path).read_bytes())
    size = size_in_rust(qube) if IS_RUST else qube.n_leaves
    listed = list((identifiers_in_rust if IS_RUST else identifiers_in_python)(qube)) if size <= MOST_LISTED else None
    if IS_RUST and listed is None:
        # Only this call brings out the range forms. It would mix up the metadata of the small Qubes.
        qube.compress_to_ranges()
    written = write(qube)
    Path(f"{path}.back").write_bytes(written.encode() if isinstance(written, str) else written)
    return {"size": size, "listed": listed and listed[:: 1 + size // MOST_REPORTED]}


print(json.dumps([exchange(argument) for argument in sys.argv[1:]]))
