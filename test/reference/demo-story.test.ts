import { expect, test } from 'vitest';
import { foldCloses } from '../../services/analysis/closes.ts';
import { DatasetSlice } from '../../services/data/datasets/slice.ts';
import { demoDataset } from '../../services/data/demo/demo-dataset.ts';
import { readRules } from '../../services/data/rules/rules-file.ts';
import { buildUniverse } from '../../services/data/universe/build-universe.ts';
import { measuresOf } from '../../streams/alerts/rule.ts';

test('the demo starts quiet, fires early, sets off every rule for a fall, and ends quiet', () => {
  const { dataset, from } = demoDataset();
  const rules = readRules().filter(({ name }) => name !== 'feed-silent');
  const config = { measures: [...new Set(rules.flatMap(measuresOf))] };
  const universe = buildUniverse({ dataset, config, live: false, warn: () => {} });
  const slice = new DatasetSlice(dataset, universe, { from });
  const alerts = Array.from(foldCloses(slice, rules), (close) => close.alerts).flat();

  const firstDay = dataset.dates.indexOf(alerts[0].date) - slice.first;
  expect(firstDay).toBeGreaterThan(0);
  // The warm-up takes most of the 20 seconds in which the first alert is due.
  expect(firstDay).toBeLessThan(5);
  const forFalls = rules
    .map(({ name }) => name)
    .filter((name) => !/cap$|red-zone|collapse/.test(name));
  expect(new Set(alerts.map(({ rule }) => rule))).toEqual(new Set(forFalls));
  const ofSurvivors = alerts.filter(({ subject }) => subject !== 'HARB');
  const last = new Map(
    ofSurvivors.map(({ rule, subject, status }) => [`${rule} ${subject}`, status]),
  );
  expect([...last].filter(([, status]) => status !== 'resolved')).toEqual([]);
});
