import Type from 'typebox';
import { described, idField } from '../../messages/fields.ts';
import { section } from '../../schema/mappings.ts';

const logLoss = (loss: number, description: string): Type.TNumber =>
  Type.Number({ default: loss, exclusiveMinimum: 0, maximum: 5, description });

export const tailsSettings = section(
  {
    windowDays: Type.Union([Type.Integer({ minimum: 250, maximum: 1_500 }), Type.Literal('all')], {
      default: 1_305,
      description:
        'Days of losses behind the tail measures. With `all`, a firm enters after 250 returns.',
    }),
    largestLosses: Type.Integer({
      default: 50,
      minimum: 5,
      maximum: 500,
      description: "How many of the largest losses Hill's estimator takes.",
    }),
    crashLoss: logLoss(0.25, 'The daily log loss whose probability `crash_probability` gives.'),
    jointLoss: logLoss(0.075, 'The daily log loss that counts as a crash in `joint_crash`.'),
    residualLoss: logLoss(
      0.02,
      'The daily residual log loss that counts as a crash in `joint_crash_residual`.',
    ),
    worstDays: Type.Integer({
      default: 10,
      minimum: 1,
      maximum: 100,
      description: "How many of a firm's worst days count as crashes in `failure_measure`.",
    }),
    pairFirms: Type.Integer({
      default: 100,
      minimum: 0,
      maximum: 300,
      description: 'Only pairs among this many firms, the first listed, get readings of their own.',
    }),
    homeIndices: Type.Array(
      Type.Object(
        {
          subject: described(idField, 'A firm, or a group such as `region:asia`.'),
          instrument: described(idField, 'The id of its home index.'),
        },
        { additionalProperties: false },
      ),
      {
        default: [],
        maxItems: 5_000,
        description: 'The home indices of firms or groups. Any other firm has the market index.',
      },
    ),
  },
  'The measures of extreme losses and joint crashes.',
);
