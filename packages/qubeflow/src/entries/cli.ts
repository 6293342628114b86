#!/usr/bin/env node
import { isMainThread } from "node:worker_threads";
import { runProgram } from "../program.ts";

// The bundler may put shared code in this file, and then worker threads import it.
if (isMainThread) void runProgram(process.argv);
