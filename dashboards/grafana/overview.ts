import { marketDashboard, withFoldedRow } from './dashboard.ts';
import { SUBJECTS } from './influxql.ts';
import { alertList, closes, lastClose, newest, ranking, throughTheDay } from './measure-panels.ts';

/** It opens on what share prices give. What needs more is folded, as it may have nothing to show. */
export const overview = marketDashboard(
  'overview',
  'system overview',
  [
    lastClose(),
    newest('stress_index', 'system'),
    newest('stress_firms', 'system'),
    newest('stress_market', 'system'),
    newest('stress_relative', 'system'),
    newest('mes_dcc', 'system'),
    closes(['stress_index'], 'system'),
    closes(['stress_firms', 'stress_market', 'stress_relative'], 'system', 'Its three parts'),
    ranking('drawdown'),
    alertList(),
    closes(['mes_dcc', 'mes'], 'system', 'MES, next day (DCC) and past year'),
    closes(['delta_covar_dcc', 'delta_covar'], 'system', 'ΔCoVaR, next day (DCC) and past year'),
    throughTheDay('stress_index', 'system'),
    closes(['correlation'], 'system', 'Mean correlation'),
  ],
  ` AND ${SUBJECTS.system}`,
);

withFoldedRow(overview, 'With capitalisations and balance sheets: SRISK, the capital shortfall', [
  closes(['srisk'], 'system'),
  ranking('srisk'),
  ranking('lrmes'),
  ranking('leverage'),
]);
withFoldedRow(overview, 'With balance sheets and CDS: DIP, the distress insurance premium', [
  closes(['dip'], 'system'),
  closes(['psd'], 'system'),
  ranking('dip'),
  closes(['dip'], 'sectors', 'DIP by sector'),
  throughTheDay('dip_unit', 'system'),
]);
withFoldedRow(overview, 'Without CDS: the DIP, modelled from shares', [
  closes(['dip_equity'], 'system'),
]);
