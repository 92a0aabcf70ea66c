// Bundles the page into dist/web, which the gateway serves.
import { build } from 'esbuild';
import { cpSync } from 'node:fs';

const outdir = 'dist/web';

await build({
  entryPoints: { page: 'dashboards/web/main.tsx', style: 'dashboards/web/styles/index.css' },
  outdir,
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome123', 'firefox120', 'safari17.5'],
  loader: { '.woff2': 'file' },
  logLevel: 'warning',
});
cpSync('dashboards/web/static', outdir, { recursive: true });
cpSync('node_modules/@fontsource-variable/inter/LICENSE', `${outdir}/inter-licence.txt`);
