import { expect, it } from 'vitest';
import { Failure } from '../../../../../services/platform/errors.ts';
import { mailReports } from '../../../../../services/roles/notifier/mail-reports.ts';
import { testUniverse } from '../../../../support/fold.ts';
import { workbench } from '../../../../support/gateway.ts';
import { eventually } from '../../../../support/monitor.ts';

it('waits out an outage, but does not let a report that cannot be made hold up the next', async () => {
  const { store, tasks, logger } = workbench();
  const log = await store.open({ universe: 'test', run: 'replay' });
  const dates = ['2020-03-02', '2020-03-03', '2020-03-04'];
  const journal = dates.map((date, at) => ({ type: 'close', seq: at + 1, date }));
  await log.commit({ append: { journal }, save: { history: { seq: 3, closed: dates[2] } } });
  let outages = 8;
  const report = async ({ date }) => {
    if (date === dates[0]) throw new TypeError('a fault');
    if (outages-- > 0) throw new Failure('InfluxDB does not answer');
    return date;
  };
  const sent = [];
  const client = {
    receiver: { name: 'mail', resendSeconds: 0.001 },
    sendReport: async (date) => ({ isTaken: sent.push(date) > 0 }),
  };
  const { calendar } = testUniverse([], []);
  const mailing = { log, report, calendar, period: 'day', client, health: { record() {} }, logger };
  tasks.start((signal) => mailReports(mailing, true, signal));
  await eventually(() => sent.length === 2, 20_000);
  expect(sent).toEqual(dates.slice(1));
});
