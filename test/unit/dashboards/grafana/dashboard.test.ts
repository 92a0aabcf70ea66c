import { expect, it } from 'vitest';
import { marketDashboard } from '../../../../dashboards/grafana/dashboard.ts';
import { overview } from '../../../../dashboards/grafana/overview.ts';
import { demoDataset } from '../../../../services/data/demo/demo-dataset.ts';

it("opens a dashboard in market time on the demo's first day", () => {
  const { time } = marketDashboard('any', 'Any', []).build();
  expect(time.from).toBe(`${demoDataset({ firms: 1 }).from}T00:00:00.000Z`);
});

it('gives each panel of the overview its own id, and calls the modelled DIP modelled', () => {
  const panels = overview.build().panels.flatMap((each) => [each, ...(each.panels ?? [])]);
  expect(new Set(panels.map(({ id }) => id)).size).toBe(panels.length);
  const modelled = panels.filter(({ targets }) => targets?.[0].query.includes('"dip_equity"'));
  expect(modelled.map(({ title, targets }) => [title, targets[0].alias])).toEqual([
    ['Modelled DIP', 'Modelled DIP'],
  ]);
});
