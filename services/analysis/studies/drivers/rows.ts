import { meanOf } from '../../../../models/statistics/moments.ts';
import { dot, sum } from '../../../../models/vectors.ts';
import type { MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { Step } from '../../../../streams/measures/step.ts';
import { SYSTEM } from '../../../../streams/messages/universe.ts';
import type { DatasetSlice } from '../../../data/datasets/slice.ts';
import { closingPortfolio } from '../closing-portfolio.ts';
import { readingsOf, sampledCloses, weeklyCloses } from '../sampled-closes.ts';
import { columnOf, type Row } from '../table-rows.ts';

const MEASURES: MeasureName[] = ['dip_unit', 'psd', 'etl', 'copd', 'copsd'];

/** The DIP family and its inputs at each week's last close, for the system and for each firm. */
export function driverRows(slice: DatasetSlice): { system: Row[]; firms: Row[] } {
  const rows = Array.from(sampledCloses(slice, MEASURES, weeklyCloses(slice)), rowsAt).flat();
  return {
    system: rows.filter(({ firm }) => firm === SYSTEM),
    firms: withInteractions(rows.filter(({ firm }) => firm !== SYSTEM)),
  };
}

function rowsAt(step: Step): Row[] {
  const closing = closingPortfolio(step);
  if (!closing) return [];
  const { liabilities, pds, loadings } = closing.portfolio;
  const [{ date }, reading, total] = [step.market, readingsOf(step), sum(liabilities)];
  const correlations = loadings.map((own, place) =>
    meanOf(loadings.toSpliced(place, 1).map((other) => dot(own, other))),
  );
  const ofSystem = {
    dip_unit: reading('dip_unit', SYSTEM),
    psd: reading('psd', SYSTEM),
    etl_unit: reading('etl', SYSTEM) / total,
    pd: meanOf(pds),
    asset_correlation: meanOf(correlations),
  };
  const ofFirms = closing.firms.map((firm, place) => ({
    date,
    firm,
    values: {
      dip_unit: reading('dip_unit', firm),
      copd: reading('copd', firm),
      copsd: reading('copsd', firm),
      pd: pds[place],
      asset_correlation: correlations[place],
      liability_share: liabilities[place] / total,
    },
  }));
  return [{ date, firm: SYSTEM, values: ofSystem }, ...ofFirms];
}

function withInteractions(rows: readonly Row[]): Row[] {
  const [pd, correlation, share] = ['pd', 'asset_correlation', 'liability_share'].map((name) => {
    const column = columnOf(rows, name);
    const mean = meanOf(column);
    return column.map((value) => value - mean);
  });
  return rows.map((row, at) => ({
    ...row,
    values: {
      ...row.values,
      pd_x_share: pd[at] * share[at],
      correlation_x_share: correlation[at] * share[at],
    },
  }));
}
