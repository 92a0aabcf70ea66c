// Writes Grafana's dashboards into dist/grafana, from which the image takes them.
import { build } from 'esbuild';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';

const bundle = 'dist/dashboards.js';

await build({
  entryPoints: ['dashboards/grafana/index.ts'],
  outfile: bundle,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  logLevel: 'warning',
});
const { DASHBOARDS } = await import(`../${bundle}`);
rmSync(bundle);
mkdirSync('dist/grafana', { recursive: true });
for (const dashboard of DASHBOARDS) {
  writeFileSync(`dist/grafana/${dashboard.uid}.json`, `${JSON.stringify(dashboard, null, 2)}\n`);
}
