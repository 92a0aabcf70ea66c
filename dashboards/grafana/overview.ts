import { marketDashboard } from './dashboard.ts';
import { SUBJECTS } from './influxql.ts';
import { alertList, closes, lastClose, newest, ranking, throughTheDay } from './measure-panels.ts';

export const overview = marketDashboard(
  'overview',
  'system overview',
  [
    lastClose(),
    newest('dip', 'system'),
    newest('psd', 'system'),
    newest('srisk', 'system'),
    newest('delta_covar', 'system'),
    newest('symmetric_adjustment', 'system'),
    closes(['dip'], 'system'),
    closes(['psd'], 'system'),
    closes(['srisk'], 'system'),
    closes(['mes', 'delta_covar'], 'system'),
    ranking('dip'),
    ranking('srisk'),
    closes(['dip'], 'sectors', 'DIP by sector'),
    closes(['correlation'], 'system', 'Mean correlation'),
    throughTheDay('dip_unit', 'system'),
    alertList(),
  ],
  ` AND ${SUBJECTS.system}`,
);
