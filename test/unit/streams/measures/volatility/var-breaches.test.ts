import { expect, it } from 'vitest';
import { readRules } from '../../../../../services/data/rules/rules-file.ts';
import { drive } from '../../../../../streams/drive.ts';
import { engine, startEngine } from '../../../../../streams/engine.ts';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import {
  closeAll,
  quotesOf,
  returnsOf,
  simulatedDays,
} from '../../../../support/simulated-market.ts';

const SETTINGS = { volatility: { windowDays: 100, minimumDays: 80, confidence: 0.95 } };
const days = simulatedDays(['A'], 420);
for (const day of [200, 201, 300]) days[day].prices.A = undefined;

const readEach = (fold) => days.map(({ date, prices }) => fold.close(date, quotesOf(prices)));

it("counts the last 250 returns that passed the day before's var, whatever else is read", () => {
  const closes = readEach(foldOf(testUniverse(['A'], ['var', 'var_breaches'], SETTINGS)));
  const tested = [];
  returnsOf(days, 'A').forEach((value, day) => {
    const forecast = day > 0 ? readingOf(closes[day - 1], 'var', 'A').value : null;
    if (forecast !== null && !Number.isNaN(value)) tested.push(-value > forecast);
    expect(readingOf(closes[day], 'var_breaches', 'A')).toMatchObject(
      tested.length > 0 ? { value: tested.slice(-250).filter(Boolean).length } : { value: null },
    );
  });
  expect(tested.slice(0, -250)).toContain(true);

  const afterWarmUp = closeAll(foldOf(testUniverse(['A'], ['var_breaches'], SETTINGS)), days);
  expect(afterWarmUp).toEqual(closes.at(-1).filter(({ measure }) => measure === 'var_breaches'));
});

it('starts again when the level changes', () => {
  const fold = foldOf(testUniverse(['A'], ['var_breaches'], SETTINGS));
  closeAll(fold, days.slice(0, 160));
  const universe = testUniverse(['A'], ['var_breaches'], { volatility: { windowDays: 100 } });
  fold.push({ type: 'universe', universe });
  const readings = fold.close(days[160].date, quotesOf(days[160].prices));
  expect(readingOf(readings, 'var_breaches', 'A').status).toBe('warming_up');
});

it('sets off the default rule at the tenth breach of a 99% VaR', () => {
  const universe = testUniverse(['A'], ['var_breaches', 'var_zone']);
  const next = drive(engine(startEngine('test', { type: 'universe', universe, replay: true })));
  next({ type: 'rules', rules: readRules(), seq: 0, time: 0 });
  // From day 260, every 16th day loses more than any before it.
  let factor = 1;
  const closes = simulatedDays(['A'], 450).map(({ date, prices }, day) => {
    if (day >= 260 && day % 16 === 0) factor *= Math.exp(-0.08 * 1.3 ** ((day - 260) / 16));
    const quotes = quotesOf({ ...prices, A: prices.A * factor });
    return next({ type: 'close', date, quotes, facts: [], seq: day + 1, time: Date.parse(date) });
  });
  const counts = closes.map(({ step }) => readingOf(step.readings, 'var_breaches', 'A').value);
  expect(counts).toContain(10);
  expect(closes.flatMap(({ alerts }) => alerts)).toMatchObject([
    {
      rule: 'var-red-zone',
      subject: 'A',
      severity: 'warning',
      date: closes[counts.indexOf(10)].batch.date,
    },
  ]);
});
