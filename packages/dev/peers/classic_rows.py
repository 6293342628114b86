"""Writes packages/fields/src/grid/generated/classic-rows.ts, from the grids that MIR writes.

The sample messages of ecCodes have fewer of these grids, and their N64 is not the one that MIR makes.
"""

import tempfile
from itertools import groupby
from pathlib import Path

import eccodes
import mir

TABLE = Path(__file__).parents[2] / "fields/src/grid/generated/classic-rows.ts"
NUMBERS = (16, 24, 32, 48, 64, 80, 96, 128, 160, 200, 256, 320, 400, 512, 576, 640, 800, 1024, 1280, 1600, 2000)

HEADER = """\
// Written by packages/dev/peers/classic_rows.py. The counts define ECMWF's classic reduced Gaussian grids, and are
// read from messages written by MIR (Copyright ECMWF, Apache License 2.0).

/** By N, the points on each circle from the pole to the equator. "40x3" stands for three circles of 40. */
export const CLASSIC_ROW_RUNS: Readonly<Record<number, string | undefined>> = {"""


def counts_of(number: int, folder: Path) -> list[int]:
    """One meridian is enough, since a sub-area lists the points of its whole circles."""
    source, target = folder / "source.grib", folder / "target.grib"
    source.write_bytes(eccodes.codes_get_message(eccodes.codes_grib_new_from_samples("reduced_gg_pl_32_grib2")))
    job = mir.Job(grid=f"N{number}", area="90/0/-90/0.01", interpolation="nn", caching="false")
    job.execute(mir.GribFileInput(str(source)), mir.GribFileOutput(str(target)))
    counts: list[int] = eccodes.codes_get_array(eccodes.codes_new_from_message(target.read_bytes()), "pl").tolist()
    if len(counts) != 2 * number or counts != counts[::-1]:
        raise ValueError(f"N{number} is not symmetric about the equator")
    return counts[:number]


def runs(counts: list[int]) -> str:
    lengths = ((points, len(list(circles))) for points, circles in groupby(counts))
    return " ".join(f"{points}x{length}" if length > 1 else str(points) for points, length in lengths)


with tempfile.TemporaryDirectory() as scratch:
    lines = [f'  {n}: "{runs(counts_of(n, Path(scratch)))}",' for n in NUMBERS]
TABLE.write_text("\n".join([HEADER, *lines, "};\n"]))
