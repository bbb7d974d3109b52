// Jest's global set-up and teardown: a folder for what the test files of one run share.
const { mkdtempSync, rmSync } = process.getBuiltinModule('node:fs');
const { tmpdir } = process.getBuiltinModule('node:os');

let folder;

module.exports = () => {
  if (folder) rmSync(folder, { recursive: true, force: true });
  else process.env.APING_RUN_FOLDER = folder = mkdtempSync(`${tmpdir()}/aping-run-`);
};
