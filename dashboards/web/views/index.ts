import type { FunctionComponent } from 'preact';
import { Alerts } from './alerts/alerts.tsx';
import { Dependence } from './dependence/dependence.tsx';
import { FirmPage } from './firm/firm.tsx';
import { Health } from './health/health.tsx';
import { Portfolio } from './portfolio/portfolio.tsx';
import { WhatIf } from './what-if/what-if.tsx';
import { Measures } from './measures/measures.tsx';
import { Solvency } from './solvency/solvency.tsx';
import { Firms } from './firms/firms.tsx';
import { Overview } from './overview/overview.tsx';

export interface View {
  id: string;
  title: string;
  Content: FunctionComponent;
  /** The view whose tab stands for this one, which has none. */
  under?: string;
  /** True if it has charts that follow the chosen period. */
  hasPeriod?: boolean;
}

export const VIEWS: readonly View[] = [
  { id: 'overview', title: 'Overview', Content: Overview, hasPeriod: true },
  { id: 'firms', title: 'Firms', Content: Firms },
  { id: 'firm', title: 'Firm', Content: FirmPage, under: 'firms', hasPeriod: true },
  { id: 'dependence', title: 'Dependence', Content: Dependence, hasPeriod: true },
  { id: 'solvency', title: 'Solvency II', Content: Solvency, hasPeriod: true },
  { id: 'portfolio', title: 'Portfolio', Content: Portfolio, hasPeriod: true },
  { id: 'alerts', title: 'Alerts', Content: Alerts },
  { id: 'what-if', title: 'What if', Content: WhatIf },
  { id: 'health', title: 'Health', Content: Health },
  { id: 'measures', title: 'Measures', Content: Measures, hasPeriod: true },
];
