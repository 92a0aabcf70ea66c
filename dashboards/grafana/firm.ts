import { marketDashboard, variable } from './dashboard.ts';
import { OF_RUN, SUBJECTS } from './influxql.ts';
import { closes, lastClose, newest, throughTheDay } from './measure-panels.ts';

// Indices have a price and a volatility too, but none of these.
const FIRMS = `SHOW TAG VALUES FROM "mes", "pd", "beta" WITH KEY = "subject" WHERE ${OF_RUN} AND ${SUBJECTS.firms}`;

export const firm = marketDashboard(
  'firm',
  'firm detail',
  [
    lastClose(),
    newest('price', 'firm'),
    newest('spread', 'firm'),
    newest('pd', 'firm'),
    newest('dip_share', 'firm'),
    newest('srisk', 'firm'),
    throughTheDay('price', 'firm'),
    throughTheDay('spread', 'firm'),
    closes(['pd', 'copd', 'copsd'], 'firm', 'PD, CoPD and CoPSD'),
    closes(['dip', 'srisk'], 'firm'),
    closes(['mes', 'delta_covar'], 'firm'),
    closes(['volatility', 'var', 'es'], 'firm', 'Daily volatility, VaR and expected shortfall'),
    closes(['beta', 'correlation'], 'firm'),
    closes(['leverage'], 'firm'),
  ],
  ` AND (${SUBJECTS.firm} OR ${SUBJECTS.system})`,
).withVariable(variable('firm', 'Firm', FIRMS));
