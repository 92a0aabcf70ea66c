import type { Measure } from '../measure.ts';

const OF_A_FIRM = { scopes: ['firm'], inputs: ['prices'], pace: 'close' } as const;
const OF_A_PAIR = {
  unit: 'percent',
  scopes: ['pair'],
  inputs: ['prices'],
  pace: 'close',
  optIn: true,
} as const;
const WITH_MEANS = { ...OF_A_PAIR, scopes: ['system', 'group', 'pair'] } as const;

export const TAIL_MEASURES = {
  tail_index: {
    label: 'Tail index',
    meaning: 'How fast the odds of a daily loss fall with its size; lower is a fatter tail.',
    unit: 'number',
    ...OF_A_FIRM,
  },
  crash_probability: {
    label: 'Crash probability',
    meaning: "The chance, per day, of a log loss above 25%, by the tail's power law.",
    unit: 'basis_points',
    ...OF_A_FIRM,
  },
  crash_probability_low: {
    label: 'Crash probability, low',
    meaning: "The lower end of the crash probability's 90% band.",
    unit: 'basis_points',
    ...OF_A_FIRM,
  },
  crash_probability_high: {
    label: 'Crash probability, high',
    meaning: "The upper end of the crash probability's 90% band.",
    unit: 'basis_points',
    ...OF_A_FIRM,
  },
  failure_measure: {
    label: 'Failure measure',
    meaning: 'How many firms have one of their ten worst days, on a day when at least one does.',
    unit: 'number',
    ...OF_A_FIRM,
    scopes: ['system', 'group'],
  },
  joint_crash: {
    label: 'Joint crash',
    meaning: 'Of the days when either firm lost over 7.5%, the share when both did.',
    ...WITH_MEANS,
  },
  joint_crash_low: {
    label: 'Joint crash, low',
    meaning: "The lower end of the joint crash share's 90% band.",
    ...OF_A_PAIR,
  },
  joint_crash_high: {
    label: 'Joint crash, high',
    meaning: "The upper end of the joint crash share's 90% band.",
    ...OF_A_PAIR,
  },
  joint_crash_normal: {
    label: 'Joint crash, if normal',
    meaning: 'The joint crash share under a normal law with the same moments.',
    ...WITH_MEANS,
  },
  joint_crash_residual: {
    label: 'Residual joint crash',
    meaning: "The joint crash share at 2%, in what the firms' home indices do not explain.",
    ...WITH_MEANS,
  },
  joint_crash_residual_low: {
    label: 'Residual joint crash, low',
    meaning: "The lower end of the residual joint crash share's 90% band.",
    ...OF_A_PAIR,
  },
  joint_crash_residual_high: {
    label: 'Residual joint crash, high',
    meaning: "The upper end of the residual joint crash share's 90% band.",
    ...OF_A_PAIR,
  },
  joint_crash_residual_normal: {
    label: 'Residual joint crash, if normal',
    meaning: 'The residual joint crash share under a normal law with the same moments.',
    ...WITH_MEANS,
  },
} as const satisfies Record<string, Measure>;
