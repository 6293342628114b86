"""Writes GRIB messages with ecCodes, and what ecCodes reads from them, as FOLDER/NAME.grib and FOLDER/NAME.json.

Usage: grib_samples.py FOLDER NAME...

`packings` and `grids` are the fixtures in packages/grib/test/fixtures. `wide` and `labels` are for integration tests,
and `labels` reads a JSON list of product definition templates from standard input.
"""

import json
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeAlias

import eccodes
import numpy as np
from numpy.typing import NDArray

Keys = dict[str, object]
Values: TypeAlias = NDArray[np.float64]
Sample = tuple[str, int]
MISSING = 1e20


def make(template: str, *settings: Keys, values: Values | None = None) -> int:
    handle: int = eccodes.codes_grib_new_from_samples(template)
    for keys in settings:
        for key, value in keys.items():
            (eccodes.codes_set_array if isinstance(value, list) else eccodes.codes_set)(handle, key, value)
    if values is not None:
        eccodes.codes_set_values(handle, values)
    return handle


def corners(north: float, west: float, south: float, east: float) -> Keys:
    return {
        "latitudeOfFirstGridPointInDegrees": north,
        "longitudeOfFirstGridPointInDegrees": west,
        "latitudeOfLastGridPointInDegrees": south,
        "longitudeOfLastGridPointInDegrees": east,
    }


def box(nx: int, ny: int, step: float = 0.25) -> Keys:
    increments: Keys = {"iDirectionIncrementInDegrees": step, "jDirectionIncrementInDegrees": step}
    return {"Ni": nx, "Nj": ny} | corners(60, 10, 60 - (ny - 1) * step, 10 + (nx - 1) * step) | increments


def weather(size: int) -> Values:
    """Waves, noise, a stretch that barely changes and one that is flat at the minimum: work for every coding option."""
    place = np.arange(size)
    values: Values = 280 + 20 * np.sin(place / 23) + np.random.default_rng(size).normal(0, 0.3, size)
    values[size // 4 : size // 2] = values.min()
    values[size // 2 : 5 * size // 8] = 281 + 0.001 * (place[size // 2 : 5 * size // 8] % 5 == 0)
    return values


def packed(edition: int, packing: str, bits: int, shape: tuple[int, int], gaps: bool = False, **more: object) -> Sample:
    values = weather(shape[0] * shape[1])
    handle = make(f"regular_ll_sfc_grib{edition}", box(*shape), {"bitsPerValue": bits}, values=values)
    if gaps:
        values[(np.arange(values.size) % 7 == 3) | (np.arange(values.size) < 20)] = MISSING
        eccodes.codes_set(handle, "missingValue", MISSING)
        eccodes.codes_set(handle, "bitmapPresent", 1)
        eccodes.codes_set_values(handle, values)
    for key, value in ({"packingType": packing, "bitsPerValue": bits} | more).items():
        if not (key == "bitsPerValue" and "ieee" in packing):
            eccodes.codes_set(handle, key, value)
    eccodes.codes_set_values(handle, values)
    options = "".join(f", {key}={value}" for key, value in more.items())
    return f"GRIB {edition} {packing} of {bits} bits{' with gaps' if gaps else ''}{options}", handle


def spectral(edition: int, packing: str) -> Sample:
    sizes: Keys = {"J": 9, "K": 9, "M": 9, "JS": 3, "KS": 3, "MS": 3}
    values = np.random.default_rng(9).normal(0, 1, 110) / np.arange(1, 111)
    values[1:20:2] = 0
    handle = make(f"sh_ml_grib{edition}", sizes, values=values)
    eccodes.codes_set(handle, "packingType", packing)
    return f"GRIB {edition} {packing}", handle


def packings(shape: tuple[int, int] = (20, 13)) -> Iterator[Sample]:
    both = ["grid_simple", "grid_second_order"]
    second = ["grid_complex", "grid_complex_spatial_differencing", "grid_ccsds", "grid_jpeg", "grid_png"]
    for edition, names in ((1, both), (2, both + second)):
        for name in names:
            yield packed(edition, name, 12, shape)
            yield packed(edition, name, 16, shape, gaps=True)
        for precision in (1, 2):
            yield packed(edition, "grid_ieee", 32, shape, precision=precision)
        for name in ("spectral_complex", "spectral_simple"):
            yield spectral(edition, name)
        yield packed(edition, "grid_simple", 14, shape, decimalScaleFactor=2)
        yield packed(edition, "grid_second_order_boustrophedonic", 12, shape)
    for name in ("no_SPD", "SPD1", "SPD3"):
        yield packed(1, f"grid_second_order_{name}", 12, shape)
    yield packed(1, "grid_simple_matrix", 9, shape)
    yield packed(2, "grid_simple_log_preprocessing", 16, shape)
    yield packed(2, "grid_complex_spatial_differencing", 12, shape, orderOfSpatialDifferencing=1)
    yield packed(2, "grid_complex_spatial_differencing", 12, shape, orderOfSpatialDifferencing=2)
    for name in ("grid_ccsds", "grid_jpeg", "grid_png"):
        for bits in (8, 24):
            yield packed(2, name, bits, shape)
    yield packed(2, "grid_jpeg", 17, shape)


def wide() -> Iterator[Sample]:
    yield from packings((181, 150))
    for bits in range(1, 33):
        for name in ("grid_simple", "grid_ccsds"):
            yield packed(2, name, bits, (331, 160))
    for bits in (1, 4, 32):
        yield packed(2, "grid_png", bits, (101, 50))
    for bits in (1, 2, 18, 20, 23):
        for shape in ((1, 70), (129, 65), (70, 1)):
            yield packed(2, "grid_jpeg", bits, shape)
    yield packed(2, "grid_jpeg", 22, (400, 160), gaps=True)
    # With gaps an image is one row, here of more samples than 16 bits can count.
    for bits in (8, 12, 16):
        yield packed(2, "grid_jpeg", bits, (400, 200), gaps=True)
    for flags, bits in ((6, 12), (30, 2), (30, 4)):
        yield packed(2, "grid_ccsds", bits, (181, 150), ccsdsFlags=flags)
    for size, blocks in ((8, 1), (16, 4096), (64, 100)):
        yield packed(2, "grid_ccsds", 12, (181, 150), ccsdsBlockSize=size, ccsdsRsi=blocks)
    # Past 8 MiB, where edition 1 counts its length in another way.
    values = weather(1440 * 2100)
    yield (
        "a large GRIB 1 message",
        make("regular_ll_sfc_grib1", box(1440, 2100, 0.05), {"bitsPerValue": 24}, values=values),
    )


def grids() -> Iterator[Sample]:
    def on(name: str, edition: int, size: int, *settings: Keys) -> Sample:
        keys: Keys = {"bitsPerValue": 4}
        return f"GRIB {edition} {name}", make(f"regular_ll_sfc_grib{edition}", *settings, keys, values=weather(size))

    start: Keys = {"latitudeOfFirstGridPointInDegrees": 40, "longitudeOfFirstGridPointInDegrees": 250}
    plane: Keys = {"Nx": 6, "Ny": 5, "DxInMetres": 90000, "DyInMetres": 90000, "jScansPositively": 1} | start
    for edition in (1, 2):
        yield on("regular_ll", edition, 30, box(6, 5))
        yield on(
            "regular_ll from the south east", edition, 30, box(6, 5), corners(59, 11.25, 60, 10), {"scanningMode": 192}
        )
        pole: Keys = {"latitudeOfSouthernPoleInDegrees": -40, "longitudeOfSouthernPoleInDegrees": 10}
        yield on("rotated_ll", edition, 30, {"gridType": "rotated_ll"}, box(6, 5), pole)
        gaussian = corners(59.444, 0, -59.444, 315) | {"N": 2, "Nj": 4}
        yield on(
            "regular_gg", edition, 32, {"gridType": "regular_gg", "Ni": 8, "iDirectionIncrementInDegrees": 45}, gaussian
        )
        rows = gaussian | {"longitudeOfLastGridPointInDegrees": 345, "pl": [20, 24, 24, 20], "bitsPerValue": 4}
        yield f"GRIB {edition} reduced_gg", make(f"reduced_gg_pl_32_grib{edition}", rows, values=weather(88))
        cone: Keys = {"LoVInDegrees": 265, "Latin1InDegrees": 25, "Latin2InDegrees": 45}
        cone |= {"LaDInDegrees": 25} if edition == 2 else {}
        yield on("lambert", edition, 30, {"gridType": "lambert"}, plane, cone)
        polar: Keys = {"orientationOfTheGridInDegrees": 255} | ({"LaDInDegrees": 60} if edition == 2 else {})
        yield on("polar_stereographic", edition, 30, {"gridType": "polar_stereographic"}, plane, polar)
    mercator: Keys = {
        "Ni": 6,
        "Nj": 5,
        "LaDInDegrees": 20,
        "DiInMetres": 90000,
        "DjInMetres": 90000,
        "jScansPositively": 1,
    }
    yield on("mercator", 2, 30, {"gridType": "mercator"}, mercator, corners(40, 250, 42.59, 254.31))
    centre: Keys = {
        "standardParallelInDegrees": 52,
        "centralLongitudeInDegrees": 10,
        "Nx": 6,
        "Ny": 5,
        "jScansPositively": 1,
    }
    steps: Keys = {"xDirectionGridLengthInMillimetres": 90_000_000, "yDirectionGridLengthInMillimetres": 90_000_000}
    near: Keys = start | {"longitudeOfFirstGridPointInDegrees": 5}
    yield on("lambert_azimuthal_equal_area", 2, 30, {"gridType": "lambert_azimuthal_equal_area"}, centre, steps, near)
    reduced = corners(60, 0, 40, 300) | {
        "Nj": 3,
        "jDirectionIncrementInDegrees": 10,
        "pl": [4, 5, 6],
        "bitsPerValue": 4,
    }
    yield "GRIB 2 reduced_ll", make("reduced_ll_sfc_grib2", reduced, values=weather(15))


def labels() -> Iterator[Sample]:
    def labelled(edition: int, definition: int, stream: str, kind: str, **keys: object) -> Sample:
        local: Keys = {"setLocalDefinition": 1, "localDefinitionNumber": definition, "stream": stream, "type": kind}
        name = f"GRIB {edition}, local definition {definition}, {stream} {kind}"
        if edition == 2 and ("perturbationNumber" in keys or stream == "enda"):
            local["productDefinitionTemplateNumber"] = 1
        return name, make(f"regular_ll_pl_grib{edition}", local, {"expver": "abcd", "step": 12}, keys)

    for edition in (1, 2):
        yield labelled(edition, 1, "oper", "fc")
        yield labelled(edition, 1, "enfo", "pf", perturbationNumber=7)
        yield labelled(edition, 1, "enda", "an")
        yield labelled(edition, 1, "enfo", "em")
        yield labelled(edition, 15, "mmsf", "fc", perturbationNumber=200, systemNumber=5, methodNumber=1)
        yield labelled(edition, 30, "enfh", "pf", perturbationNumber=3, referenceDate=20250106)
        yield labelled(edition, 36, "lwda", "an", offsetToEndOf4DvarWindow=9)
        yield labelled(edition, 38, "lwda", "4i", iterationNumber=2, offsetToEndOf4DvarWindow=9)
    yield labelled(1, 26, "enfh", "pf", number=3, referenceDate=20250106)
    yield labelled(1, 16, "msmm", "fcmean", perturbationNumber=9, systemNumber=5, methodNumber=1, verifyingMonth=200705)
    yield labelled(1, 13, "wave", "an", directionNumber=4, frequencyNumber=9)
    yield labelled(1, 1, "enfo", "pb", perturbationNumber=2, numberOfForecastsInEnsemble=10)
    destine: Keys = {"tablesVersion": 32, "productionStatusOfProcessedData": 12, "setLocalDefinition": 1}
    run: Keys = {
        "activity": "ScenarioMIP",
        "experiment": "SSP3-7.0",
        "generation": 2,
        "model": "ICON",
        "realization": 3,
    }
    archive: Keys = {"destineLocalVersion": 1, "dataset": "climate-dt", "class": "d1", "stream": "clte", "type": "fc"}
    yield "Climate DT", make("regular_ll_pl_grib2", destine, archive, run, {"resolution": "high"})
    for dataset in ("extremes-dt", "on-demand-extremes-dt"):
        region: Keys = {"georef": "u4usq2"} if dataset.startswith("on") else {}
        yield dataset, make("regular_ll_pl_grib2", destine, archive | {"dataset": dataset, "stream": "oper"}, region)
    for template in json.loads(sys.stdin.read()):
        handle = make("regular_ll_pl_grib2", {"tablesVersion": 35, "productDefinitionTemplateNumber": template})
        wanted = {"forecastTime": 6, "typeOfFirstFixedSurface": 100, "scaleFactorOfFirstFixedSurface": 0}
        wanted |= {"scaledValueOfFirstFixedSurface": 85000, "perturbationNumber": 7, "typeOfTimeIncrement": 2}
        wanted |= {"indicatorOfUnitForTimeRange": 1, "lengthOfTimeRange": 3, "typeOfStatisticalProcessing": 2}
        for key, value in wanted.items():
            if eccodes.codes_is_defined(handle, key):
                eccodes.codes_set(handle, key, value)
        yield f"template 4.{template}", handle


def answer(kind: str, message: bytes) -> Keys:
    handle = eccodes.codes_new_from_message(message)
    if kind == "labels":
        iterator = eccodes.codes_keys_iterator_new(handle, "mars")
        mars = {}
        while eccodes.codes_keys_iterator_next(iterator):
            key = eccodes.codes_keys_iterator_get_name(iterator)
            mars[key] = eccodes.codes_get_string(handle, key)
        coded = ("forecastTime", "scaledValueOfFirstFixedSurface", "perturbationNumber", "lengthOfTimeRange")
        return {"mars": mars, "has": [key for key in coded if eccodes.codes_is_defined(handle, key)]}
    if kind == "grids":
        positions = {key: eccodes.codes_get_array(handle, key).round(4).tolist() for key in ("latitudes", "longitudes")}
        return {"gridType": eccodes.codes_get(handle, "gridType")} | positions
    eccodes.codes_set(handle, "missingValue", MISSING)
    values = eccodes.codes_get_values(handle)
    present = values != MISSING
    weighted = (values * np.arange(1, values.size + 1))[present].sum()
    return {
        "packing": eccodes.codes_get(handle, "packingType"),
        "missing": int((~present).sum()),
        "weightedSum": weighted,
    }


KINDS: dict[str, Callable[[], Iterator[Sample]]] = {
    "packings": packings,
    "grids": grids,
    "wide": wide,
    "labels": labels,
}
for kind in sys.argv[2:]:
    messages = [(name, eccodes.codes_get_message(handle)) for name, handle in KINDS[kind]()]
    Path(sys.argv[1], f"{kind}.grib").write_bytes(b"".join(message for _, message in messages))
    lines = [json.dumps({"name": name} | answer(kind, message), separators=(",", ":")) for name, message in messages]
    Path(sys.argv[1], f"{kind}.json").write_text("[\n" + ",\n".join(lines) + "\n]\n")
print(json.dumps(sys.argv[2:]))
