import { defineCodec } from "@qubeflow/engine";
import { Qube } from "@qubeflow/qubed-ts";

// Here, because the Qube's own package knows nothing of threads.
defineCodec(import.meta.url, "Qube", Qube, { encode: (qube) => qube.toJSON(), decode: (json) => Qube.fromJSON(json) });
