import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './cli.ts';

/** A certificate that is its own authority, for names such as `IP:127.0.0.1` or `DNS:a.test`. */
export function selfSigned(names) {
  const folder = scratchFolder();
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${names} -addext subjectAltName=${names} -keyout key.pem -out cert.pem`;
  execFileSync('openssl', request.split(' '), { cwd: folder, stdio: 'ignore' });
  const path = join(folder, 'cert.pem');
  return { path, cert: readFileSync(path), key: readFileSync(join(folder, 'key.pem')) };
}
