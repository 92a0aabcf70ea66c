import { expect, test } from 'vitest';
import { readRules } from '../../services/alerts/rules-file.ts';
import { buildUniverse } from '../../services/config/build-universe.ts';
import { demoDataset } from '../../services/demo/demo-dataset.ts';
import { foldCloses } from '../../services/study/closes.ts';
import { Study } from '../../services/study/study.ts';
import { measuresOf } from '../../streams/alerts/rule.ts';

test('the demo starts quiet, fires early, sets off every rule for a fall, and ends quiet', () => {
  const { dataset, from } = demoDataset();
  const rules = readRules().filter(({ name }) => name !== 'feed-silent');
  const config = { measures: [...new Set(rules.flatMap(measuresOf))] };
  const universe = buildUniverse({ dataset, config, live: false, warn: () => {} });
  const study = new Study(dataset, universe, { from });
  const alerts = Array.from(foldCloses(study, rules), (close) => close.alerts).flat();

  const firstDay = dataset.dates.indexOf(alerts[0].date) - study.first;
  expect(firstDay).toBeGreaterThan(0);
  // The warm-up takes most of the 20 seconds in which the first alert is due.
  expect(firstDay).toBeLessThan(5);
  const forFalls = rules.map(({ name }) => name).filter((name) => !/cap$|red-zone/.test(name));
  expect(new Set(alerts.map(({ rule }) => rule))).toEqual(new Set(forFalls));
  const ofSurvivors = alerts.filter(({ subject }) => subject !== 'HARB');
  const last = new Map(
    ofSurvivors.map(({ rule, subject, status }) => [`${rule} ${subject}`, status]),
  );
  expect([...last].filter(([, status]) => status !== 'resolved')).toEqual([]);
});
