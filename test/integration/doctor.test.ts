import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { freePort } from '../support/influx.ts';
import { startReceiver } from '../support/receiver.ts';
import { serveVendor } from '../support/vendors/server.ts';

function doctor(folder, config, ...flags) {
  writeFileSync(join(folder, 'tailwatch.yaml'), JSON.stringify(config));
  return tailwatch(['doctor', '--config', 'tailwatch.yaml', ...flags], { cwd: folder });
}

it('tries a receiver unless told not to, and creates nothing', async () => {
  const [folder, { url, requests }] = [scratchFolder(), await startReceiver()];
  const config = { dataDir: 'data', receivers: [{ name: 'desk', type: 'slack', url }] };
  expect(await doctor(folder, config, '--no-notify')).toMatchObject({ code: 0 });
  expect(requests).toHaveLength(0);
  const { code, stdout } = await doctor(folder, config);
  expect([code, requests.length]).toEqual([0, 1]);
  expect(stdout).toMatch(/GB free[^]*desk took the test[^]*All is well/);
  expect(existsSync(join(folder, 'data'))).toBe(false);
});

it('goes on after a failure, and names all that is to mend', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'file'), '');
  const [receiver, vendor] = [
    await startReceiver(() => 403),
    await serveVendor(() => ({ status: 403 })),
  ];
  const nobody = `127.0.0.1:${await freePort()}`;
  const { code, stdout, stderr } = await doctor(folder, {
    dataDir: 'file/data',
    kafka: { brokers: [nobody] },
    history: { influx: `http://${nobody}` },
    universe: {
      market: 'SPY',
      firms: [{ id: 'AAA' }],
      sources: [{ type: 'yahoo', url: vendor.url }],
    },
    receivers: [{ name: 'desk', type: 'slack', url: receiver.url }],
  });
  expect(code).toBe(1);
  expect(stdout).toContain(`FAILED  Kafka at ${nobody} is unavailable`);
  expect(stderr).toContain('To mend: The disk; Kafka; InfluxDB; Sources; The receiver desk.');
});
