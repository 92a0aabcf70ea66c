import type { CreditMeasures } from '../../../models/credit/credit-measures.ts';
import type { Estimate } from '../../../models/statistics/estimate.ts';
import type { MeasureOperator } from '../operator.ts';
import { lossOperator, type LossState } from './loss-operator.ts';
import { MODELLED_SPREADS } from './modelled-spreads.ts';
import type { LossModel, Readers } from './publish.ts';
import { QUOTED_SPREADS } from './spread-source.ts';

const dipUnit = (measures: CreditMeasures, places: number[]): Estimate => measures.dipUnit(places);

const PREMIUMS: Readers = [
  ['dip', (measures, places) => measures.dip(places)],
  ['dip_unit', dipUnit],
];
const OF_PART: Readers = [
  ...PREMIUMS,
  ['dip_share', (measures, places) => measures.dipShare(places)],
];

export const QUOTED_LOSS: LossModel = {
  source: QUOTED_SPREADS,
  readers: {
    system: [
      ...PREMIUMS,
      ['psd', (measures) => measures.psd()],
      ['etl', (measures) => measures.etl()],
    ],
    group: OF_PART,
    firm: [
      ...OF_PART,
      ['copd', (measures, places) => measures.copd(places[0])],
      ['copsd', (measures, places) => measures.copsd(places[0])],
    ],
  },
};

/** Modelled spreads are too rough for a reading about one firm. */
const MODELLED_LOSS: LossModel = {
  source: MODELLED_SPREADS,
  readers: { system: [['dip_equity', dipUnit]], group: [['dip_equity', dipUnit]], firm: [] },
};

export const systemicLoss: MeasureOperator<LossState> = lossOperator('systemic-loss', QUOTED_LOSS);

export const modelledLoss: MeasureOperator<LossState> = lossOperator(
  'modelled-loss',
  MODELLED_LOSS,
);
