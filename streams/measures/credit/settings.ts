import Type, { type TNumber } from 'typebox';
import { MOST_FACTORS } from '../../../models/credit/factor-sampler.ts';
import { DISTRESS_SHARE, EVENT_SHARE } from '../../../models/credit/portfolio.ts';
import { MOST_SCENARIOS } from '../../../models/credit/scenarios.ts';
import { KEPT_DAYS } from '../../market/series.ts';
import { described } from '../../messages/fields.ts';
import { section } from '../../schema/mappings.ts';

function recovery(share: number, description: string): TNumber {
  return Type.Number({ default: share, minimum: 0, exclusiveMaximum: 1, description });
}

function tailShare(share: number, description: string): TNumber {
  return Type.Number({ default: share, exclusiveMinimum: 0, exclusiveMaximum: 1, description });
}

export const creditSettings = section(
  {
    cdsRecovery: recovery(0.4, 'The recovery that CDS spreads are quoted on.'),
    cdsMaturityYears: Type.Number({
      default: 5,
      minimum: 0.25,
      maximum: 30,
      description: 'The maturity of the quoted CDS.',
    }),
    assumedRate: Type.Optional(
      Type.Number({
        minimum: -0.2,
        maximum: 1,
        description:
          'The risk-free rate while the data gives none. Without it, such readings are `no_rate`.',
      }),
    ),
    recovery: described(
      section({
        insurer: recovery(0.72, 'Recovery on the liabilities of a firm in the sector `insurer`.'),
        other: recovery(0.57, 'Recovery on the liabilities of any other firm.'),
        protected: recovery(0.8, 'Recovery on deposits and technical provisions, where given.'),
        unprotected: recovery(
          0.4,
          'Recovery on the other liabilities of a firm with deposits or technical provisions.',
        ),
        concentration: Type.Optional(
          Type.Number({
            minimum: 1,
            maximum: 1e6,
            description: 'Makes recoveries Beta-distributed about these means, with this α + β.',
          }),
        ),
      }),
      'The share of its liabilities that a failed firm repays.',
    ),
    eventShare: tailShare(EVENT_SHARE, 'A loss above this share of all liabilities is systemic.'),
    distressShare: tailShare(
      DISTRESS_SHARE,
      'The share of a firm’s worst outcomes that counts as distress in `copsd`.',
    ),
    correlations: Type.Enum(['equity', 'cds', 'dcc'], {
      default: 'equity',
      description: 'Where asset correlations come from. An unlisted firm always uses its CDS.',
    }),
    correlationWeeks: Type.Integer({
      default: 52,
      minimum: 10,
      maximum: 260,
      description: 'Weekly changes behind the correlations from CDS.',
    }),
    correlationDays: Type.Integer({
      default: 261,
      minimum: 10,
      maximum: KEPT_DAYS,
      description: 'Daily share returns behind the asset correlations.',
    }),
    factors: Type.Integer({
      default: 3,
      minimum: 1,
      // A what-if adds one.
      maximum: MOST_FACTORS - 1,
      description: 'Common factors fitted to the asset correlations.',
    }),
    rankBy: Type.Enum(['dip', 'copd', 'copsd'], {
      default: 'dip',
      description: 'The measure by which `rank_bucket` sorts firms.',
    }),
    precision: Type.Number({
      default: 0.008,
      minimum: 0.0005,
      maximum: 0.1,
      description: 'The relative standard error wanted for the system’s DIP at a close.',
    }),
    scenarios: Type.Integer({
      default: 16_384,
      minimum: 1024,
      maximum: MOST_SCENARIOS,
      description:
        'Intraday scenarios: rounded down to a power of two, and to 2²⁴ ÷ firms at most.',
    }),
  },
  'The default measures, such as the distress insurance premium (DIP).',
);
