import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ReceiverClient } from '../../services/roles/notifier/receiver-client.ts';
import { readReceivers } from '../../services/roles/notifier/receivers.ts';
import { startAlertmanager } from '../support/alertmanager.ts';
import { scratchFolder } from '../support/cli.ts';
import { blocksOf } from '../support/docs.ts';

const LOGIN = {
  user: 'monitor',
  password: 'p@ss:wörd/42',
  bcrypt: '$2b$04$abcdefghijklmnopqrstuuCw.gQv4IC7qNCBNLQDPVS7tKOlvS99y',
};
const PREFIX = 'TAILWATCH_RECEIVER_AM';

function heartbeat(config, env = {}) {
  const own = { name: 'am', type: 'alertmanager', heartbeatSeconds: 60, ...config };
  const [receiver] = readReceivers([own], ['am'], env);
  const origin = { universe: 'us', pageUrl: 'http://127.0.0.1/' };
  return new ReceiverClient(receiver, origin, new AbortController().signal).sendHeartbeat();
}

it("passes a real Alertmanager's basic authentication, however the login is given", async () => {
  const { url, active } = await startAlertmanager(LOGIN);
  const { user, password } = LOGIN;
  expect((await heartbeat({ url })).text).toBe(
    `it answered 401 (Unauthorized). Check user, and ${PREFIX}_PASSWORD`,
  );
  expect(await active('TailwatchHeartbeat')).toBeUndefined();
  const withLogin = url.replace('//', `//${user}:${encodeURIComponent(password)}@`);
  const answers = await Promise.all([
    heartbeat({ url: withLogin }),
    heartbeat({}, { [`${PREFIX}_URL`]: withLogin }),
    heartbeat({ url, user }, { [`${PREFIX}_PASSWORD`]: password }),
    heartbeat({ url }, { [`${PREFIX}_USER`]: user, [`${PREFIX}_PASSWORD`]: password }),
    heartbeat({ url: withLogin }, { [`${PREFIX}_PASSWORD`]: 'outranks' }),
  ]);
  expect(answers.map(({ isTaken }) => isTaken)).toEqual([true, true, true, true, false]);
  expect(await active('TailwatchHeartbeat')).toBeDefined();
  expect(() => heartbeat({ url, user })).toThrow(`Set ${PREFIX}_PASSWORD`);
  expect(() => heartbeat({ url: withLogin }, { [`${PREFIX}_TOKEN`]: 't' })).toThrow('not both');
});

it("has amtool accept the manual's configuration, and route as the manual says", () => {
  const path = join(scratchFolder(), 'alertmanager.yml');
  const blocks = blocksOf('docs/notifications.md', 'yaml');
  writeFileSync(
    path,
    blocks.find((block) => block.includes('pagerduty_configs')),
  );
  const amtool = (...args) => execFileSync('amtool', args, { encoding: 'utf8' }).trim();
  const routeOf = (...labels) =>
    amtool('config', 'routes', 'test', `--config.file=${path}`, ...labels);
  expect(amtool('check-config', path)).toContain('SUCCESS');
  expect(routeOf('severity=critical')).toBe('pagerduty,teams');
  expect(routeOf('severity=warning')).toBe('teams');
  expect(routeOf('severity=critical', 'test=true')).toBe('teams');
  expect(routeOf('severity=critical', 'replay=true')).toBe('nobody');
  expect(routeOf('alertname=TailwatchHeartbeat')).toBe('nobody');
});
