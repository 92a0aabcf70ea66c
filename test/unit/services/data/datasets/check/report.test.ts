import { expect, test } from 'vitest';
import { reportText } from '../../../../../../services/data/datasets/check/report-text.ts';
import { reportOn } from '../../../../../../services/data/datasets/check/report.ts';
import { addDays, weekday } from '../../../../../../streams/dates.ts';
import { datasetFrom, fileWith, folderWith } from '../../../../../support/data-files.ts';

const DATES = Array.from({ length: 84 }, (_, at) => addDays('2021-01-04', at)).filter(
  (date) => weekday(date) <= 5,
);
const FAULTS = {
  SOUND: (price) => price,
  CRASH: (price, at) => (at < 30 ? price : price * 0.4),
  GAP: (price, at) => (at >= 10 && at < 18 ? '' : price),
  ENDED: (price, at) => (at > 40 ? '' : price),
  FROZEN: (price, at) => (at >= 20 && at < 35 ? 100 : price),
  SPIKE: (price, at) => (at === 25 ? price * 10 : price),
  SPLIT: (price, at) => (at < 45 ? price : price / 4),
};

test('finds each planted fault on its day, and none in a sound series or a real crash', async () => {
  const rows = DATES.map((date, at) => [
    date,
    ...Object.values(FAULTS).map((fault) => fault(100 + Math.sin(at), at)),
  ]);
  const { panel } = await datasetFrom(
    fileWith([['Date', ...Object.keys(FAULTS)], ...rows].join('\n')),
  );
  const report = reportOn(panel);
  expect(
    report.findings.map(({ kind, instrument, date }) => [kind, instrument, DATES.indexOf(date)]),
  ).toEqual([
    ['gap', 'GAP', 10],
    ['ended', 'ENDED', 40],
    ['frozen', 'FROZEN', 20],
    ['spike', 'SPIKE', 25],
    ['split', 'SPLIT', 45],
  ]);
  expect(report.coverage[2]).toMatchObject({ instrument: 'GAP', quotes: 52, missing: 8 });
  expect(report.measures.allowed).toEqual(expect.arrayContaining(['mes', 'symmetric_adjustment']));
  expect(reportText(report)).toMatch(/like a 4-for-1 split[^]*Add spreads to get: .*\bpd\b/);
});

test("counts no holiday of a firm's own exchange as missing", async () => {
  // Tokyo was shut from 27 April to 6 May 2019, which is six weekdays.
  const dates = Array.from({ length: 28 }, (_, at) => addDays('2019-04-15', at));
  const rows = dates
    .filter((date) => weekday(date) <= 5)
    .map((date, at) => {
      const price = date >= '2019-04-27' && date <= '2019-05-06' ? '' : 100 + at;
      return [date, 100 + at, price, price];
    });
  const { panel } = await datasetFrom(
    folderWith({
      'dataset.yaml':
        'format: 1\nmarket: M\nfirms: [{ id: TOKYO, exchange: XTKS }, { id: LONDON, exchange: XLON }, { id: PLAIN }]',
      'prices.csv': ['date,M,TOKYO,LONDON,PLAIN', ...rows.map((row) => [...row, row[2]])].join(
        '\n',
      ),
    }),
  );
  const { findings, coverage } = reportOn(panel);
  expect(findings).toMatchObject([{ kind: 'gap', instrument: 'PLAIN' }]);
  // London had a bank holiday on 6 May.
  expect(
    Object.fromEntries(coverage.map(({ instrument, missing }) => [instrument, missing])),
  ).toEqual({ M: 0, TOKYO: 0, LONDON: 5, PLAIN: 6 });
});
