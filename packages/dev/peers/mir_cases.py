"""Runs MIR on the cases in a JSON file, and stores each result's positions and values as 64-bit floats."""

import json
import sys
from pathlib import Path

import eccodes
import mir
import numpy as np


def run(source: str, options: dict[str, str], target: Path) -> int:
    """Writes latitudes, longitudes and the values of each field to `target`, and gives the number of fields."""
    grib = str(target.with_suffix(".grib"))
    in_pairs = "uv2uv" in options or "vod2uv" in options
    fields = mir.MultiDimensionalGribFileInput(source, 2) if in_pairs else mir.GribFileInput(source)
    mir.Job(**options).execute(fields, mir.GribFileOutput(grib))
    arrays: list[np.ndarray] = []
    with open(grib, "rb") as file:
        while (message := eccodes.codes_grib_new_from_file(file)) is not None:
            values = eccodes.codes_get_values(message)
            spectral = eccodes.codes_get(message, "gridType") == "sh"
            if not spectral and eccodes.codes_get(message, "bitmapPresent"):
                values[eccodes.codes_get_array(message, "bitmap") == 0] = np.nan
            for key in [] if arrays else ["latitudes", "longitudes"]:
                arrays.append(np.zeros_like(values) if spectral else eccodes.codes_get_array(message, key))
            arrays.append(values)
            eccodes.codes_release(message)
    np.concatenate(arrays).astype(np.float64).tofile(target)
    return len(arrays) - 2


def run_from_points(source: str, options: dict[str, str], target: Path) -> int:
    """As `run`, but MIR gets only the positions and values that ecCodes finds in the first field."""
    with open(source, "rb") as file:
        message = eccodes.codes_grib_new_from_file(file)
    points = {key: eccodes.codes_get_array(message, key).tolist() for key in ("latitudes", "longitudes")}
    values, output = eccodes.codes_get_values(message), mir.ArrayOutput()
    mir.Job(**options).execute(mir.ArrayInput(values, points), output)
    np.concatenate([*mir.Grid(output.spec).to_latlons(), output.values().ravel()]).tofile(target)
    return 1


def main() -> None:
    results: list[int | str] = []
    for case in json.loads(Path(sys.argv[1]).read_text()):
        print(case["target"], file=sys.stderr)  # MIR may abort, and then this tells on what.
        job = run_from_points if "asPoints" in case else run
        try:
            results.append(job(case["source"], case["options"], Path(case["target"])))
        except (RuntimeError, ValueError, eccodes.CodesInternalError) as error:
            results.append(str(error))
    # Not printed, since MIR writes to standard output even as it shuts down.
    Path(sys.argv[2]).write_text(json.dumps(results))


main()
