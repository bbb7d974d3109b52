// Bundles the page into dist/page, so that it is served with no CDN and no further install.
import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const licence = readFileSync('node_modules/preact/LICENSE', 'utf8');

buildSync({
  entryPoints: ['main.tsx', 'style.css', 'index.html', 'icon.svg'].map(
    (name) => `generator/explore/page/${name}`,
  ),
  loader: { '.html': 'copy', '.svg': 'copy' },
  banner: { js: `/*! Holds Preact.\n\n${licence}*/` },
  outdir: 'dist/page',
  bundle: true,
  minify: true,
  target: 'es2022',
  logLevel: 'warning',
});
