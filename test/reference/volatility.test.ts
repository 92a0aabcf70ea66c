import { expect, it } from 'vitest';
import { openDataset } from '../../services/data/datasets/open.ts';
import { withDefaults } from '../../streams/measures/settings.ts';
import { VOLATILITY_MEASURES } from '../../streams/measures/volatility/catalogue.ts';
import { garch } from '../../streams/measures/volatility/garch.ts';
import { foldOf } from '../support/fold.ts';
import { workbookPath } from '../support/workbook.ts';

it('fits every US share and spread through the crisis, Lehman to its last day', async () => {
  const path = workbookPath();
  const dataset = await openDataset(path, { warn: () => {} });
  // That one needs 500 days, and forecasts.test.ts covers it.
  const measures = Object.keys(VOLATILITY_MEASURES).filter((name) => name !== 'covar_distress');
  const settings = withDefaults({ volatility: { pairs: false } });
  const fold = foldOf({ ...dataset.universe, measures, settings });
  const absences = new Set();
  const lastFits = new Map();

  for (let position = 0; dataset.dates[position] <= '2009-06-30'; position++) {
    const { date, openingFacts, quotes, closingFacts } = dataset.day(position);
    const readings = fold.close(date, quotes, [...openingFacts, ...closingFacts], date < '2003');
    for (const { subject, status } of readings) {
      if (status !== 'ok') absences.add(`${subject} ${status}`);
    }
    const { instruments } = garch.inspect(fold.state.operators.get('garch'), fold.state.market);
    for (const view of instruments) lastFits.set(view.instrument, view);
  }

  expect([...absences]).toEqual(['LEH exited']);
  // From Python's arch 9.0.0, on the 1,000 days to 2008-09-02 for LEH and 2009-06-01 for the rest.
  for (const [id, expected] of Object.entries({
    LEH: { alpha: 0.00585, gamma: 0.21115, beta: 0.87357 },
    FNMA: { alpha: 0.00991, gamma: 0.14328, beta: 0.91846 },
    JPM: { alpha: 0.02485, gamma: 0.18979, beta: 0.88026 },
  })) {
    for (const [name, value] of Object.entries(expected)) {
      expect(lastFits.get(id).parameters[name], `${id} ${name}`).toBeCloseTo(value, 2);
    }
  }
  for (const id of ['FNMA', 'FMCC']) expect(lastFits.get(id).persistence).toBeCloseTo(1, 9);
});
