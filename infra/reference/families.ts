import { ADJUSTED_VAR_MEASURES } from '../../streams/measures/adjusted-var/catalogue.ts';
import { CONTAGION_MEASURES } from '../../streams/measures/contagion/catalogue.ts';
import { CREDIT_MEASURES } from '../../streams/measures/credit/catalogue.ts';
import { EQUITY_MEASURES } from '../../streams/measures/equity/catalogue.ts';
import { FEED_MEASURES } from '../../streams/measures/feed/catalogue.ts';
import type { Measure } from '../../streams/measures/measure.ts';
import type { Settings } from '../../streams/measures/settings.ts';
import { SOLVENCY_MEASURES } from '../../streams/measures/solvency/catalogue.ts';
import { STRESS_MEASURES } from '../../streams/measures/stress/catalogue.ts';
import { TAIL_MEASURES } from '../../streams/measures/tails/catalogue.ts';
import { VOLATILITY_MEASURES } from '../../streams/measures/volatility/catalogue.ts';

interface Family {
  title: string;
  /** Its key under `settings`. */
  settings: keyof Settings;
  /** The page that explains it, from docs/reference/. */
  page: string;
  measures: Record<string, Measure>;
}

const family = (
  title: string,
  settings: Family['settings'],
  measures: Family['measures'],
  page = `../measures/${settings}.md`,
): Family => ({ title, settings, measures, page });

/** The families of measures, in the order of the manual. */
export const FAMILIES = [
  family('Stress', 'stress', STRESS_MEASURES),
  family('Volatility and correlation', 'volatility', VOLATILITY_MEASURES),
  family('Equity measures', 'equity', EQUITY_MEASURES),
  family('Default measures', 'credit', CREDIT_MEASURES),
  family('Contagion', 'contagion', CONTAGION_MEASURES),
  family('Solvency II', 'solvency', SOLVENCY_MEASURES),
  family('Tails', 'tails', TAIL_MEASURES),
  family('Adjusted VaR', 'adjustedVar', ADJUSTED_VAR_MEASURES, '../measures/adjusted-var.md'),
  family('The feed', 'feed', FEED_MEASURES, 'feed.md'),
];
