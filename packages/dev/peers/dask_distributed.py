"""Times an ensemble's mean and spread with xarray on two dask.distributed workers, which are started beforehand.

Usage: dask_distributed.py GRIB
"""

import json
import sys
import time

import dask
import xarray
from distributed import Client, LocalCluster


def import_libraries() -> None:
    import cfgrib  # noqa: F401
    import dask.array  # noqa: F401
    import xarray  # noqa: F401


def main(path: str) -> None:
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        import_libraries()
        client.run(import_libraries)
        start = time.perf_counter()
        data = xarray.open_dataset(path, engine="cfgrib", chunks={"number": 1, "step": 1}, indexpath="")
        mean, _spread = dask.compute(data.mean("number"), data.std("number"))
        seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "result": float(mean["t"].astype("float64").mean())}))


if __name__ == "__main__":
    main(sys.argv[1])
