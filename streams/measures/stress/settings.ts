import Type from 'typebox';
import { REMEMBERED_MOVES } from '../../../models/stress/turbulence.ts';
import { KEPT_DAYS } from '../../market/series.ts';
import { section } from '../../schema/mappings.ts';

const MOST_RANKED_DAYS = KEPT_DAYS - REMEMBERED_MOVES - 1;

export const stressSettings = section(
  {
    rankedDays: Type.Integer({
      default: 1_500,
      minimum: 20,
      maximum: MOST_RANKED_DAYS,
      description: 'Days, today included, that the stress index ranks today among.',
    }),
    warmUpDays: Type.Integer({
      default: 250,
      minimum: 10,
      maximum: MOST_RANKED_DAYS,
      description: 'The first days of prices, on which there is no stress index yet.',
    }),
    drawdownDays: Type.Integer({
      default: 250,
      minimum: 2,
      maximum: KEPT_DAYS,
      description: 'Days, today included, whose highest close the drawdown is measured from.',
    }),
  },
  'The stress index and drawdowns.',
);
