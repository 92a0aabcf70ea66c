// Gives a new Compose stack a random token with every scope. A file that is there is left alone.
import { randomBytes } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';

const path = process.env.TAILWATCH_TOKENS_FILE;

if (!existsSync(path)) {
  const secret = randomBytes(24).toString('hex');
  writeFileSync(path, `admin:read+ingest+operate:${secret}\n`, { mode: 0o600, flush: true });
}
console.log(`For the page's token, run: docker compose exec demo cut -d: -f3 ${path}`);
