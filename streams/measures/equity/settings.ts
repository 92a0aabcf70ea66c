import Type from 'typebox';
import { section } from '../../schema/mappings.ts';

export const equitySettings = section(
  {
    windowDays: Type.Integer({
      default: 261,
      minimum: 20,
      maximum: 1_500,
      description: 'Days, today included, behind MES, CoVaR and the principal components.',
    }),
    tailLevel: Type.Number({
      default: 0.05,
      minimum: 0.005,
      maximum: 0.25,
      description: 'The share of days that count as distress in MES and CoVaR.',
    }),
    lrmesFrom: Type.Enum(['beta', 'mes'], {
      default: 'beta',
      description: 'Long-run MES as 1 − (1 − marketFall)^beta, or as 1 − exp(−18·mes).',
    }),
    marketFall: Type.Number({
      default: 0.4,
      exclusiveMinimum: 0,
      exclusiveMaximum: 1,
      description: "The market's fall in the crisis that long-run MES and SRISK suppose.",
    }),
    capitalRatio: Type.Number({
      default: 0.08,
      minimum: 0,
      maximum: 1,
      description: 'The share of its assets that SRISK requires a firm to hold as equity.',
    }),
    separateAccountsDeducted: Type.Number({
      default: 0.6,
      minimum: 0,
      maximum: 1,
      description: "The share of an insurer's separate accounts that SRISK leaves out of its debt.",
    }),
    stateLevel: Type.Number({
      default: 0.01,
      minimum: 0.005,
      maximum: 0.25,
      description: 'The quantile of the weekly regressions on state variables.',
    }),
    stateWeeks: Type.Integer({
      default: 156,
      minimum: 26,
      maximum: 2_000,
      description: 'The fewest weeks that the regressions on state variables need.',
    }),
    explainedShare: Type.Number({
      default: 0.33,
      exclusiveMinimum: 0,
      exclusiveMaximum: 1,
      description:
        'Interconnectedness takes the principal components that explain over this share.',
    }),
  },
  'The measures from share prices: MES, CoVaR, SRISK and interconnectedness.',
);
