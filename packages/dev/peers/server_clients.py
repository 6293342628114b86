"""Drives the unmodified polytope-client and hda against one of our servers.

Usage: server_clients.py polytope|hda URL TOKEN FOLDER. Files go to FOLDER, and what was seen is printed as JSON.
Both clients default to public servers, so this refuses any address but the loopback one and any home but an empty one.
"""

import json
import os
import sys
from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlsplit

RUN = {"class": "od", "expver": "0001", "stream": "oper", "type": "fc", "date": "20250101", "time": "1200"}


def error_of(work: Callable[[], object]) -> str:
    try:
        work()
    except Exception as error:
        return str(error)
    return "no error"


def polytope(url: str, token: str, folder: Path) -> dict[str, object]:
    from polytope.api import Client

    def connect(**credentials: str) -> Client:
        return Client(address=url, insecure=True, quiet=True, **credentials)

    client = connect(user_key=token)
    client.ping()
    client.describe_user()
    surface = {**RUN, "levtype": "sfc", "param": "167/151", "step": "0/to/12/by/6"}
    series = {**surface, "feature": {"type": "timeseries", "points": [[30, 60]], "axes": "step"}}
    requests = {
        "plain.grib": surface,
        "regridded.grib": {**surface, "grid": [10, 10], "area": [60, 0, 30, 30]},
        "series.covjson": series,
        "series.csv": {**series, "format": "csv"},
    }
    for name, request in requests.items():
        client.retrieve("forecast", request, str(folder / name))

    # Metadata given inline meets a fault of the client itself on Python 3.10 and later.
    archived = {**RUN, "date": 20250301, "time": 0, "levtype": "sfc", "param": "2t", "step": [0, 6]}
    (folder / "metadata.yaml").write_text(json.dumps(archived))
    client.archive("forecast", str(folder / "metadata.yaml"), str(folder / "upload.grib"), inline_metadata=False)
    client.retrieve("forecast", archived, str(folder / "archived.grib"))

    before = client.list_requests()
    described = client.describe_request(before[0])
    client.revoke(before[0])
    key, _ = connect().login("somebody", token, persist=False)
    logins = [
        {"user_key": key},
        {"user_key": token, "user_email": "a@example.org"},
        {"username": "a", "password": token},
    ]
    return {
        "collections": [connect(**credentials).list_collections() for credentials in logins],
        "before": before,
        "after": client.list_requests("forecast"),
        "described": described,
        "revoked": error_of(lambda: client.download(before[0], str(folder / "revoked.grib"))),
        "absent": error_of(lambda: client.retrieve("forecast", {**surface, "step": 7}, str(folder / "absent.grib"))),
        "stranger": error_of(connect(user_key="wrong").list_collections),
    }


def hda(url: str, token: str, folder: Path) -> dict[str, object]:
    from hda import Client, Configuration

    def connect(password: str) -> Client:
        return Client(config=Configuration(url=url, user="somebody", password=password), progress=False, retry_max=1)

    client = connect(token)
    found = client.search({"dataset_id": "forecast", "param": ["2t", "msl"], "startdate": "2025-01-02T00:00:00.000Z"})
    found.download(str(folder / "products"))
    client._invalidate_token()  # The next call goes through the refresh route.
    older_form = {
        "datasetId": "forecast",
        "multiStringSelectValues": [{"name": "param", "value": ["2t"]}],
        "dateRangeSelectValues": [{"name": "period", "start": "2025-01-01T00:00:00Z", "end": "2025-01-01T00:00:00Z"}],
        "boundingBoxValues": [{"name": "bbox", "bbox": [0, 30, 60, 60]}],
    }
    client.search(older_form).download(str(folder / "cut"))
    return {
        "datasets": [dataset["dataset_id"] for dataset in client.datasets()],
        "keys": list(client.metadata("forecast")["properties"]),
        "products": [product["id"] for product in found.results],
        "volume": found.volume,
        "items": client.stac.get_items_page("forecast", limit=50).total_pages,
        "stranger": error_of(connect("wrong").datasets),
    }


def main() -> None:
    name, url, token, folder = sys.argv[1:]
    if urlsplit(url).hostname != "127.0.0.1" or any(Path.home().iterdir()):
        sys.exit("Give the loopback address, and an empty folder as HOME.")
    for variable in [each for each in os.environ if each.startswith(("POLYTOPE_", "HDA_"))]:
        del os.environ[variable]
    os.environ["no_proxy"] = "127.0.0.1"
    seen = {"polytope": polytope, "hda": hda}[name](url, token, Path(folder))
    print("\n" + json.dumps(seen))


if __name__ == "__main__":
    main()
