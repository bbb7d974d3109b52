// Preloaded into a measured process, to report its peak memory and the heavy modules it loaded.
process.on('exit', () => {
  if (!process.getBuiltinModule('node:worker_threads').isMainThread) return;
  const heavy = Object.keys(require.cache).some((path) =>
    /node_modules.(ts-morph|prettier)\b/.test(path),
  );
  const report = JSON.stringify({ mebibytes: process.resourceUsage().maxRSS / 1024, heavy });
  process.getBuiltinModule('node:fs').writeFileSync(process.env.PROBE_FILE, report);
});
