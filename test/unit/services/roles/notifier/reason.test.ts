import { expect, test } from 'vitest';
import { ReceiverClient } from '../../../../../services/roles/notifier/receiver-client.ts';
import { readReceivers } from '../../../../../services/roles/notifier/receivers.ts';
import { startReceiver } from '../../../../support/receiver.ts';

const env = {
  TAILWATCH_RECEIVER_DESK_SECRET: 'seventeen/herrings',
  TAILWATCH_RECEIVER_DESK_TOKEN: 'sample+bearer',
};

async function reasonFrom(say, type = 'text/plain') {
  const server = await startReceiver((request) => [404, { 'content-type': type }, say(request)]);
  const url = `${server.url}/T024/quietWord?key=opens`;
  const [receiver] = readReceivers([{ name: 'desk', type: 'webhook', url }], ['desk'], env);
  const client = new ReceiverClient(receiver, {}, new AbortController().signal);
  return (await client.sendHeartbeat()).text;
}

test.each([
  [
    'JSON',
    '{"error":"channel_is_archived"}',
    'application/json',
    ' ({"error":"channel_is_archived"})',
  ],
  ['a page', '<style>p{}</style><h1>Not\n\x1bFound</h1>', 'text/html', ' (Not Found)'],
  ['a flood', 'no '.repeat(1e6), 'text/plain', ` (${'no '.repeat(66)}n…)`],
  ['a picture', 'PNG', 'image/png', ''],
  ['nothing', '', 'text/plain', ''],
])('gives %s as one short line, or not at all', async (_, body, type, shown) => {
  expect(await reasonFrom(() => body, type)).toBe(`it answered 404${shown}`);
});

test.each([
  ['as it was sent', (text) => text],
  ['escaped', (text) => text.replaceAll('/', '\\/').replaceAll('+', '&#43;')],
  ['percent-encoded', encodeURIComponent],
  ['cut off by the limit', (text) => `${' '.repeat(4_085)}${text}`],
])('hides an address or a secret that comes back %s', async (_, disguise) => {
  let signature;
  const reason = await reasonFrom(({ url, headers }) => {
    signature = headers['webhook-signature'];
    const echoed = [url, headers.host, headers.authorization, signature, 'seventeen/herrings'];
    return disguise(echoed.join(' '));
  });
  expect(reason).toContain('[hidden]');
  expect(reason).not.toMatch(/T024|quiet|opens|127\.0|sample|bearer|seventeen|herrings/);
  expect(reason).not.toContain(signature.slice(10, 20));
});
