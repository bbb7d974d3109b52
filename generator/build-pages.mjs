// Bundles the explorer's page and the backtest's report, so that they need no CDN and no further install.
import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

function bundlePage(source, names, outdir, licences) {
  const notices = licences.map(
    (path) => `${path}\n\n${readFileSync(`node_modules/${path}`, 'utf8')}`,
  );
  buildSync({
    entryPoints: names.map((name) => `${source}/${name}`),
    loader: { '.html': 'copy', '.svg': 'copy' },
    banner: { js: `/*! ${notices.join('\n')}*/` },
    outdir,
    bundle: true,
    minify: true,
    target: 'es2022',
    logLevel: 'warning',
  });
}

bundlePage(
  'generator/explore/page',
  ['main.tsx', 'style.css', 'index.html', 'icon.svg'],
  'dist/page',
  ['preact/LICENSE'],
);
bundlePage('generator/report/page', ['main.tsx', 'style.css'], 'dist/report', [
  'preact/LICENSE',
  'chart.js/LICENSE.md',
  '@kurkle/color/LICENSE',
]);
