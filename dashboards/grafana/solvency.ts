import { marketDashboard } from './dashboard.ts';
import { alertList, closes, lastClose, newest, throughTheDay } from './measure-panels.ts';

const OF_THE_ADJUSTMENT = ' AND "measure" =~ /^symmetric_adjustment/';

export const solvency = marketDashboard(
  'solvency',
  'Solvency II',
  [
    lastClose(),
    newest('symmetric_adjustment', 'system'),
    newest('symmetric_adjustment_month_end', 'system'),
    newest('equity_shock_type_1', 'system'),
    newest('equity_index', 'system'),
    newest('equity_index_at_floor', 'system'),
    closes(
      ['symmetric_adjustment', 'symmetric_adjustment_raw', 'symmetric_adjustment_qis5'],
      'system',
      'Symmetric adjustment',
    ),
    closes(
      ['equity_index', 'equity_index_mean', 'equity_index_at_cap', 'equity_index_at_floor'],
      'system',
      'The index, and where the corridor binds',
    ),
    closes(['equity_shock_type_1', 'equity_shock_type_2'], 'system', 'Equity shocks'),
    closes(['symmetric_adjustment_month_end'], 'system'),
    throughTheDay('symmetric_adjustment', 'system'),
    alertList(OF_THE_ADJUSTMENT),
  ],
  OF_THE_ADJUSTMENT,
);
