import { join } from 'node:path';
import { committedPackage, tempFolder } from '../support/files';
import { pack, projectWith, typeCheckConsumer } from '../support/packages';
import { succeed } from '../support/processes';

let tarball: string;
beforeAll(async () => {
  const folder = tempFolder(committedPackage());
  await succeed('npm', ['install', '--no-audit', '--no-fund'], folder);
  tarball = await pack(folder);
});

test.each(['5.0', 'latest'])(
  'a consumer on TypeScript %s type-checks under nodenext and bundler',
  async (version) => {
    const project = await projectWith(tarball, `typescript@${version}`);
    for (const resolution of ['nodenext', 'bundler'] as const) {
      const result = await typeCheckConsumer(
        project,
        join(project, 'node_modules', '.bin', 'tsc'),
        resolution,
      );
      expect(result).toEqual({ code: 0, stdout: '', stderr: '' });
    }
  },
);
