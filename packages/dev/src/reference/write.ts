// `npm run docs`: replaces docs/api/ by what the doc comments say now.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { repositoryPath } from "../repository.ts";
import { referencePages } from "./pages.ts";

const pages = await referencePages();
rmSync(repositoryPath("docs/api"), { recursive: true, force: true });
mkdirSync(repositoryPath("docs/api"));
for (const [name, text] of pages) writeFileSync(repositoryPath("docs/api", name), text);
