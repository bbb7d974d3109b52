// npm run compatibility
import { declarationsOf } from './declarations.mjs';
import { findBreaks } from './find-breaks.mjs';
import { latestRelease, releasedDeclarations, ROOT } from './releases.mjs';

const release = latestRelease();
const breaks = findBreaks(releasedDeclarations(release), declarationsOf(ROOT));
for (const line of breaks) console.error(line);
console.log(
  breaks.length > 0
    ? `These changes could stop a program of release ${release} from compiling.`
    : `The declarations of both packages are compatible with release ${release}.`,
);
process.exitCode = breaks.length > 0 ? 1 : 0;
