import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { bundledPath } from '../support/package-root';
import { reportDataOf } from './report-data';
import type { SavedResult } from './saved-result';

function hashSource(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** The whole report as one file. Its policy lets it load nothing, and run only its own script. */
export function reportHtml(result: SavedResult): string {
  const script = readFileSync(bundledPath('dist', 'report', 'main.js'), 'utf8');
  const style = readFileSync(bundledPath('dist', 'report', 'style.css'), 'utf8');
  // With no "<" in it, a name in the data cannot end the script element.
  const data = JSON.stringify(reportDataOf(result)).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; script-src ${hashSource(script)}; style-src ${hashSource(style)}">
<title>Backtest report</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="report-data">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}
