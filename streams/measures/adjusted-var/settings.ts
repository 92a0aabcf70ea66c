import Type, { type TInteger } from 'typebox';
import { DEPENDENCE_MODELS } from '../../../models/adjusted-var/dependence.ts';
import { ERROR_LAWS, MOST_LAGS } from '../../../models/volatility/garch.ts';
import { described, idField, positiveField } from '../../messages/fields.ts';
import { section } from '../../schema/mappings.ts';

export const MOST_HOLDINGS = 20;
const CLOSED = { additionalProperties: false };

function count(usual: number, minimum: number, maximum: number, description: string): TInteger {
  return Type.Integer({ default: usual, minimum, maximum, description });
}

export const adjustedVarSettings = section(
  {
    portfolio: Type.Array(
      Type.Object(
        {
          firm: described(idField, 'The id of the firm whose shares are held.'),
          value: described(positiveField, 'The value of the holding.'),
        },
        CLOSED,
      ),
      {
        default: [],
        maxItems: MOST_HOLDINGS,
        description:
          'Shareholdings by value, in any one unit. Their readings have the subject `system`.',
      },
    ),
    firms: Type.Optional(
      Type.Array(idField, {
        maxItems: 500,
        description:
          "Firms to measure besides the portfolio's. With neither key, all firms are measured.",
      }),
    ),
    model: Type.Enum([...DEPENDENCE_MODELS], {
      default: 'dynamic-vine',
      description:
        'The model of dependence between prices, bid-ask spreads and default intensities.',
    }),
    horizonDays: count(21, 1, 260, 'Trading days that the VaR looks ahead.'),
    confidence: Type.Number({
      default: 0.95,
      minimum: 0.5,
      maximum: 0.999,
      description: 'The confidence level of each part of the VaR.',
    }),
    paths: count(2_000, 100, 100_000, 'Paths simulated at each close.'),
    everyDays: count(1, 1, 260, 'Simulate only at every n-th close, as for a long backtest.'),
    // A window and the days since its fit must lie within the 1,620 that the market keeps.
    refitDays: count(21, 1, 260, 'Trading days between fits.'),
    windowDays: count(1_000, 100, 1_300, 'Trading days that a fit looks back over.'),
    minimumDays: count(
      250,
      50,
      1_300,
      'Daily changes that a series needs, or 90% of the window if that is less.',
    ),
    trees: count(
      3 * MOST_HOLDINGS,
      1,
      3 * MOST_HOLDINGS,
      "How many of the vine's trees are fitted. Later ones are taken as independent.",
    ),
    lags: count(3, 0, MOST_LAGS, "The number of lags in each series' autoregressive mean."),
    errors: Type.Enum([...ERROR_LAWS], {
      default: 'skewed-t',
      description: "The distribution of each series' errors.",
    }),
    priceStep: Type.Number({
      default: 0.01,
      exclusiveMinimum: 0,
      description: 'The least that an ask is taken to lie above its bid, in the unit of prices.',
    }),
    discountCurve: Type.Optional(
      Type.Array(
        Type.Object(
          {
            years: described(
              Type.Number({ minimum: 0.001, maximum: 100 }),
              'The maturity, in years.',
            ),
            rate: described(
              Type.Number({ minimum: -0.2, maximum: 1 }),
              'The zero rate at that maturity, as a fraction.',
            ),
          },
          CLOSED,
        ),
        {
          minItems: 1,
          maxItems: 100,
          description:
            "Continuously compounded zero rates for `default_intensity`, in place of the market's rate.",
        },
      ),
    ),
  },
  'Liquidity- and credit-adjusted VaR.',
);
