// npm run reference: writes the manual's generated pages into docs/reference/.
import { writeFileSync } from 'node:fs';
import { PAGES, textOf } from './pages.ts';

for (const page of PAGES) writeFileSync(page.path, await textOf(page));
