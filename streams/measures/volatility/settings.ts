import Type from 'typebox';
import { ERROR_LAWS, MOST_LAGS } from '../../../models/volatility/garch.ts';
import { KEPT_DAYS } from '../../market/series.ts';
import { section } from '../../schema/mappings.ts';

const DAYS = { minimum: 50, maximum: KEPT_DAYS };

export const volatilitySettings = section(
  {
    model: Type.Enum(['gjr', 'garch'], {
      default: 'gjr',
      description: 'GJR-GARCH(1,1), or plain GARCH(1,1), which weighs rises and falls alike.',
    }),
    lags: Type.Integer({
      default: 0,
      minimum: 0,
      maximum: MOST_LAGS,
      description: 'The number of lags in the autoregressive mean; 0 for a constant mean.',
    }),
    errors: Type.Enum([...ERROR_LAWS], {
      default: 'normal',
      description: "The distribution of the errors: normal, Student's t or skewed t.",
    }),
    dcc: Type.Enum(['cdcc', 'engle'], {
      default: 'cdcc',
      description: "The correlation model: Aielli's corrected DCC, or Engle's original.",
    }),
    windowDays: Type.Integer({
      default: 1_000,
      ...DAYS,
      description: 'Trading days that each monthly fit looks back over.',
    }),
    minimumDays: Type.Integer({
      default: 250,
      ...DAYS,
      description: 'Returns that a fit needs. A shorter window needs only to be full.',
    }),
    ewmaDecay: Type.Number({
      default: 0.94,
      minimum: 0.5,
      exclusiveMaximum: 1,
      description: 'The decay, λ, of the moving average that stands in until a fit succeeds.',
    }),
    confidence: Type.Number({
      default: 0.99,
      minimum: 0.5,
      exclusiveMaximum: 1,
      description: 'The confidence level of `var` and `es`.',
    }),
    tail: Type.Number({
      default: 0.05,
      exclusiveMinimum: 0,
      maximum: 0.5,
      description:
        'The share of days that count as distress in `mes_dcc`, `delta_covar_dcc` and `covar_distress`.',
    }),
    pairs: Type.Boolean({
      default: true,
      description: 'Publish the correlation of each pair of firms at the close.',
    }),
    pairLimit: Type.Integer({
      default: 40,
      minimum: 2,
      maximum: 500,
      description: 'Pairs are published only while the universe has at most this many firms.',
    }),
  },
  'Volatility and correlation models.',
);
