import { accessSync, constants, existsSync, statfsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readConfig } from '../../config/config.ts';
import { Failure, messageOf } from '../../platform/errors.ts';
import { DEFAULT_DATA_DIRECTORY } from '../../platform/storage/data-directory.ts';
import { printable } from '../../platform/terminal/names.ts';
import { checkInflux } from '../../roles/history/influx/check.ts';
import { readReceivers } from '../../roles/notifier/receivers.ts';
import { testReceiver } from '../alerts/test-receiver.ts';
import { runCheck } from '../sources/run-check.ts';

export interface DoctorFlags {
  config: string;
  dataDir?: string;
  notify: boolean;
}

/** Resolves with what it found, if it has not printed that, and rejects with what to mend. */
type Check = [title: string, run: () => Promise<unknown>];

/** The log of 200 busy firms levels off at about a quarter of this. */
const LEAST_FREE_BYTES = 1e9;

export async function runDoctor(flags: DoctorFlags): Promise<void> {
  const config = readConfig(flags.config);
  const { kafka, history, universes, receivers = [] } = config;
  const directory = resolve(flags.dataDir ?? config.dataDir ?? DEFAULT_DATA_DIRECTORY);
  const checks: Check[] = [['The disk', () => Promise.resolve(directory).then(checkDisk)]];
  if (kafka?.brokers) {
    checks.push([
      'Kafka',
      async () => {
        const faults = await (await import('./check-kafka.ts')).kafkaFaults(config);
        if (faults.length > 0) throw new Failure(faults.join('\n'));
        return 'Its topics and rights are as they must be.';
      },
    ]);
  }
  const { influx, intradayDays } = history ?? {};
  if (influx !== undefined) checks.push(['InfluxDB', () => checkInflux(influx, intradayDays)]);
  if (universes.some(({ sources }) => sources?.length))
    checks.push(['Sources', () => runCheck(flags.config)]);
  for (const { name } of receivers) {
    checks.push([
      `The receiver ${name}`,
      async () => {
        if (flags.notify) return testReceiver(name, flags.config);
        readReceivers(receivers, [name], process.env, flags.config);
        return 'Its settings are complete. Nothing was sent.';
      },
    ]);
  }

  const failed: string[] = [];
  for (const [title, run] of checks) {
    console.log(printable(title));
    try {
      const found = await run();
      if (typeof found === 'string') console.log(`  ok      ${printable(found)}`);
    } catch (error) {
      failed.push(title);
      for (const line of messageOf(error).split('\n')) console.log(`  FAILED  ${printable(line)}`);
    }
  }
  if (failed.length > 0) throw new Failure(printable(`To mend: ${failed.join('; ')}.`));
  console.log('All is well with the set-up. Whether a monitor is running, its /readyz tells.');
}

function checkDisk(directory: string): string {
  let nearest = directory;
  while (!existsSync(nearest)) nearest = dirname(nearest);
  try {
    accessSync(`${nearest}/.`, constants.W_OK | constants.X_OK);
  } catch (error) {
    throw new Failure(
      `${directory} cannot be written (${messageOf(error)}). Allow it, or choose another dataDir.`,
    );
  }
  const { bavail, bsize } = statfsSync(nearest);
  const free = `${directory} has ${((bavail * bsize) / 1e9).toFixed(1)} GB free`;
  if (bavail * bsize >= LEAST_FREE_BYTES) return `${free}.`;
  throw new Failure(`${free}, and needs 1 GB. Free some space, or choose another dataDir.`);
}
