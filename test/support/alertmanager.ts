import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './cli.ts';

/**
 * Debian's prometheus-alertmanager, on a port of loopback and with no clustering. With a `login`
 * of `{ user, password, bcrypt }`, it asks for basic authentication.
 */
export async function startAlertmanager(login = undefined) {
  const folder = scratchFolder();
  const [config, web] = [join(folder, 'alertmanager.yml'), join(folder, 'web.yml')];
  writeFileSync(config, 'route: { receiver: nobody }\nreceivers: [{ name: nobody }]\n');
  if (login) writeFileSync(web, `basic_auth_users: { ${login.user}: '${login.bcrypt}' }\n`);
  const child = spawn('prometheus-alertmanager', [
    `--config.file=${config}`,
    `--storage.path=${folder}`,
    '--web.listen-address=127.0.0.1:0',
    '--cluster.listen-address=',
    ...(login ? [`--web.config.file=${web}`] : []),
  ]);
  onTestFinished(() => child.kill('SIGKILL'));
  const url = await new Promise((resolve, reject) => {
    let said = '';
    child.on('error', reject).on('exit', () => reject(new Error(said)));
    child.stderr.on('data', (chunk) => {
      const found = /Listening on" address=(\S+)\s/.exec((said += chunk));
      if (found) resolve(`http://${found[1]}`);
    });
  });
  const pair = login && Buffer.from(`${login.user}:${login.password}`).toString('base64');
  const headers = pair ? { authorization: `Basic ${pair}` } : {};
  const active = async (name) =>
    (await (await fetch(`${url}/api/v2/alerts`, { headers })).json()).find(
      (a) => a.labels.alertname === name,
    );
  return { url, active };
}
