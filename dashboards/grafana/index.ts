/* eslint-disable @typescript-eslint/no-deprecated -- Grafana 12 provisions the classic format. */
import type { Dashboard } from '@grafana/grafana-foundation-sdk/dashboard';
import { firm } from './firm.ts';
import { health } from './health.ts';
import { overview } from './overview.ts';
import { solvency } from './solvency.ts';

export const DASHBOARDS: Dashboard[] = [overview, firm, solvency, health].map((each) =>
  each.build(),
);
