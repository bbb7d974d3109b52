const { existsSync } = process.getBuiltinModule('node:fs');
const { delimiter, join } = process.getBuiltinModule('node:path');

const NAMES = ['chromium', 'google-chrome', 'chromium-browser'];

/** The browser that APING_BROWSER names, or else the first on the path. */
exports.findBrowser = () => {
  const folders = process.env.PATH.split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.APING_BROWSER || candidates.find((path) => existsSync(path));
};
