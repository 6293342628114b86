"""Expands each request text of the JSON list on standard input with pymetkit: its keys, or null where it is refused."""

import json
import sys

import pymetkit


def expand(text: str) -> list[dict[str, list[str]]] | None:
    try:
        requests = pymetkit.parse_mars_request(text)
    except pymetkit.MetKitException:
        return None
    return [{key: [values] if isinstance(values, str) else values for key, values in each} for each in requests]


if __name__ == "__main__":
    print("\n" + json.dumps([expand(text) for text in json.load(sys.stdin)]))
