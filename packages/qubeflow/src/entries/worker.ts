export { serveRun as default } from "@qubeflow/engine";
