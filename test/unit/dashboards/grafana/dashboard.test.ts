import { expect, it } from 'vitest';
import { marketDashboard } from '../../../../dashboards/grafana/dashboard.ts';
import { demoDataset } from '../../../../services/data/demo/demo-dataset.ts';

it("opens a dashboard in market time on the demo's first day", () => {
  const { time } = marketDashboard('any', 'Any', []).build();
  expect(time.from).toBe(`${demoDataset({ firms: 1 }).from}T00:00:00.000Z`);
});
