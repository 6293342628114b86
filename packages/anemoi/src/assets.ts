import { fileURLToPath } from "node:url";

export const BRIDGE_SCRIPT: string = fileURLToPath(new URL("./assets/anemoi_bridge.py", import.meta.url));
