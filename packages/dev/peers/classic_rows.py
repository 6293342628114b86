"""Prints packages/fields/src/grid/generated/classic-rows.ts from the sample messages of ecCodes."""

from itertools import groupby

import eccodes

NUMBERS = (32, 48, 64, 80, 96, 128, 160, 200, 256, 320, 400, 512, 640, 1024, 1280, 2000)

HEADER = """\
// Written by packages/dev/peers/classic_rows.py. The counts define ECMWF's classic reduced Gaussian grids, and are
// read from the sample messages of ecCodes (Copyright ECMWF, Apache License 2.0).

/** By N, the points on each circle from the pole to the equator. "40x3" stands for three circles of 40. */
export const CLASSIC_ROW_RUNS: Readonly<Record<number, string | undefined>> = {"""


def runs(number: int) -> str:
    message = eccodes.codes_grib_new_from_samples(f"reduced_gg_pl_{number}_grib2")
    counts = eccodes.codes_get_array(message, "pl").tolist()
    eccodes.codes_release(message)
    if len(counts) != 2 * number or counts != counts[::-1]:
        raise ValueError(f"N{number} is not symmetric about the equator")
    lengths = ((points, len(list(circles))) for points, circles in groupby(counts[:number]))
    return " ".join(f"{points}x{length}" if length > 1 else str(points) for points, length in lengths)


print(HEADER)
for n in NUMBERS:
    print(f'  {n}: "{runs(n)}",')
print("};")
