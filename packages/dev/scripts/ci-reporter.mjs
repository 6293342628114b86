// A Vitest reporter that saves the count of passed tests and every failure to the file CI_REPORT, for ci-summary.mjs.
// Vitest's own JSON leaves out errors outside tests, and gives a stack in place of the message of a timeout.
import { writeFileSync } from "node:fs";

/**
 * @param {string} name
 * @param {readonly { message?: string, diff?: string }[]} errors
 * @returns {{ name: string, message: string }}
 */
function failure(name, errors) {
  return { name, message: errors.flatMap(({ message, diff }) => [message, diff ?? []].flat()).join("\n") };
}

export default class CiReporter {
  /**
   * @param {readonly import("vitest/node").TestModule[]} files
   * @param {readonly { message?: string, VITEST_TEST_PATH?: string }[]} unhandled
   * @returns {void}
   */
  onTestRunEnd(files, unhandled) {
    const failures = files.flatMap((file) => [
      ...[file, ...file.children.allSuites()]
        .filter((group) => group.errors().length > 0)
        .map((group) => failure(`${file.relativeModuleId} > ${group.fullName ?? "outside its tests"}`, group.errors())),
      ...Array.from(file.children.allTests("failed"), (test) =>
        failure(`${file.relativeModuleId} > ${test.fullName}`, test.result().errors),
      ),
    ]);
    failures.push(...unhandled.map((error) => failure(`unhandled in ${error.VITEST_TEST_PATH ?? "the run"}`, [error])));
    const passed = files.flatMap((file) => [...file.children.allTests("passed")]).length;
    writeFileSync(process.env.CI_REPORT, JSON.stringify({ passed, failures }));
  }
}
