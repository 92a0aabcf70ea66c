import Type from 'typebox';
import { subjectField } from '../../messages/fields.ts';
import { section } from '../../schema/mappings.ts';

export const contagionSettings = section(
  {
    weeks: Type.Integer({
      default: 260,
      minimum: 52,
      maximum: 1_040,
      description: 'The number of weeks that each test looks back over.',
    }),
    leastWeeks: Type.Integer({
      default: 104,
      minimum: 52,
      maximum: 1_040,
      description: 'The shortest unbroken run of weeks that is tested.',
    }),
    mostLags: Type.Integer({
      default: 20,
      minimum: 1,
      maximum: 20,
      description: 'The most weekly lags that a test may use.',
    }),
    series: Type.Array(subjectField, {
      default: [],
      maxItems: 12,
      description: 'Positive state variables, such as sovereign spreads, that join the network.',
    }),
    controls: Type.Array(Type.String(), {
      default: [],
      maxItems: 4,
      description: 'State variables, or groups, that every test is conditional on.',
    }),
  },
  'The network of Granger causality between firms.',
);
