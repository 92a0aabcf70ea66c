import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { scratchFolder } from './cli.ts';
import { eventually, startMonitor } from './monitor.ts';
import { simulatedPrices, writePrices } from './prices.ts';
import { computed, expectSameReadings, storedCloses } from './readings.ts';

export const MEASURES = ['price', 'volatility', 'var_breaches', 'mes', 'drawdown', 'stress_index'];
const IDS = ['MKT', 'A', 'B', 'C'];
/** The first day that is not in the warm-up. */
export const FIRST = 290;

/** Simulated closes, with each instrument's prices multiplied by `factor(id, day)`. */
export function pricesWith(factor = () => 1) {
  return simulatedPrices(310).map(([date, ...prices], day) => [
    date,
    ...prices.map((price, n) => price * factor(IDS[n], day)),
  ]);
}

/** A real live monitor's folder, to be started, stopped and fed as a desk would. */
export function liveDesk(settings = {}) {
  const folder = scratchFolder();
  const calendar = { timeZone: 'UTC', open: '09:00', close: '17:00' };
  const universe = {
    dataset: 'prices.csv',
    backfillDays: 0,
    calendar,
    measures: MEASURES,
    settings,
  };
  writeFileSync(join(folder, 'tailwatch.yaml'), JSON.stringify({ universe }));

  async function start(rows, ids = IDS) {
    const columns = rows.map(([date, ...prices]) => [
      date,
      ...ids.map((id) => prices[IDS.indexOf(id)]),
    ]);
    writeFileSync(join(folder, 'prices.csv'), [['Date', ...ids], ...columns].join('\n'));
    const monitor = await startMonitor([
      'serve',
      '--config',
      join(folder, 'tailwatch.yaml'),
      '--data-dir',
      join(folder, 'data'),
    ]);
    const reading = async (measure, subject) =>
      (await monitor.get(`/readings?measure=${measure}&subject=${subject}`)).readings[0];
    return {
      ...monitor,
      reading,
      send: async (...messages) =>
        expect((await monitor.post('/ticks', messages.flat())).body.rejected).toBe(0),
      shows: (measure, subject, expected) =>
        eventually(
          async () => (expect(await reading(measure, subject)).toMatchObject(expected), true),
          60_000,
        ),
      alerts: async (rule) => (await monitor.get(`/alerts?rule=${rule}`)).alerts,
      /** Waits until the stored closes from a day on are those of `compute` on these rows. */
      async agreesWith(truth, from = FIRST) {
        const expected = await computed([
          writePrices(folder, truth, 'truth.csv'),
          '--from',
          truth[from][0],
          '--measures',
          MEASURES.join(),
        ]);
        const isCompared = ([key]) => key >= truth[from][0] && MEASURES.includes(key.split(',')[1]);
        await eventually(
          async () => (
            expectSameReadings(
              new Map([...(await storedCloses(monitor))].filter(isCompared)),
              expected,
            ),
            true
          ),
          60_000,
        );
      },
    };
  }
  return { start };
}
