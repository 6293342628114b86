"""Archives fields in a new, local FDB and prints what it makes of them.

Arguments: a schema and an empty folder. Standard input: JSON with `fields` to archive, `requests` to retrieve, and
`listings`, the options of each run of fdb-list.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

import fdb5lib
import pyfdb


def list_with_tool(config: Path, options: list[str]) -> str:
    packages = Path(fdb5lib.__file__).parents[1]
    libraries = [*packages.glob("*lib/lib64"), *packages.glob("eckitlib.libs")]
    environment = {**os.environ, "FDB5_CONFIG_FILE": str(config), "LD_LIBRARY_PATH": ":".join(map(str, libraries))}
    command = [str(packages / "fdb5lib" / "bin" / "fdb-list"), "--minimum-keys=class", *options]
    return subprocess.run(command, env=environment, check=True, capture_output=True, text=True).stdout


def main(schema: str, folder: Path) -> None:
    work = json.load(sys.stdin)
    (folder / "root").mkdir()
    config = folder / "config.yaml"
    spaces = [{"handler": "Default", "roots": [{"path": str(folder / "root")}]}]
    config.write_text(json.dumps({"type": "local", "engine": "toc", "schema": schema, "spaces": spaces}))

    # The length of a field tells which it is.
    for position, field in enumerate(work["fields"]):
        fdb = pyfdb.FDB(config)
        try:
            fdb.archive(b"x" * (position + 1), identifier=field)
            fdb.flush()
        except RuntimeError:
            continue  # A field that is refused stays null below.

    fdb = pyfdb.FDB(config)
    stored: list[list[dict[str, str]] | None] = [None] * len(work["fields"])
    for element in fdb.list({}, include_masked=True):
        stored[element.length() - 1] = [
            {key: value for key, value in level.items() if value} for level in element.keys()
        ]
    retrieved = [sorted(element.length() - 1 for element in fdb.inspect(each)) for each in work.get("requests", [])]
    listings = [list_with_tool(config, options) for options in work.get("listings", [])]
    print("\n" + json.dumps({"stored": stored, "retrieved": retrieved, "listings": listings}))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
