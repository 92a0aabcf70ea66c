import type { FunctionComponent } from 'preact';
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
];
