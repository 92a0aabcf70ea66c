import type { Settings } from '../../../../streams/measures/settings.ts';
import type { Step } from '../../../../streams/measures/step.ts';
import type { Reading } from '../../../../streams/messages/readings.ts';
import type { Universe } from '../../../../streams/messages/universe.ts';
import { type Recorder, sideFoldOf } from './recorder.ts';

type Credit = Settings['credit'];

/** DIP under one choice of settings, on each of the sampled days. */
export interface DipRun {
  kind: 'base' | 'seed' | 'recovery' | 'threshold' | 'correlations';
  label: string;
  closes: { day: number; readings: Reading[] }[];
}

type Variant = Omit<DipRun, 'closes'> & { changes: Partial<Settings> };

const OTHER_SEEDS = 4;
const RECOVERY_SHIFT = 0.1;
const THRESHOLD_FACTORS = [0.5, 1.5];
const HIGHEST_SHARE = 0.99;
const CORRELATIONS: Record<Credit['correlations'], string> = {
  equity: 'share returns',
  cds: 'CDS spreads',
  dcc: 'the DCC matrix',
};

/** Reads DIP on `samples` of the `days`, evenly spread and ending on the last. */
export function recordDip(universe: Universe, days: number, samples: number): Recorder<DipRun[]> {
  const sampled = new Set(
    Array.from({ length: samples }, (_, sample) =>
      Math.ceil(((sample + 1) * (days - 1)) / samples),
    ),
  );
  const variants = variantsOf(universe.settings);
  const kept = variants.map(({ kind, label }): DipRun => ({ kind, label, closes: [] }));
  const folds = variants.map(({ changes }) => sideFoldOf(universe, ['dip_unit'], changes));
  const observe = (step: Step, day: number): void => {
    folds.forEach((fold, place) => {
      const readings = fold.follow(step, sampled.has(day));
      if (sampled.has(day)) kept[place].closes.push({ day, readings });
    });
  };
  return { kept, observe };
}

function variantsOf({ seed, credit }: Settings): Variant[] {
  const variant = (kind: DipRun['kind'], label: string, changes: Partial<Credit>): Variant => ({
    kind,
    label,
    changes: { credit: { ...credit, ...changes } },
  });
  const seeds = Array.from({ length: OTHER_SEEDS }, (_, other) => seed + other + 1);
  const sources = Object.keys(CORRELATIONS) as Credit['correlations'][];
  return [
    variant('base', 'As configured', {}),
    ...seeds.map((seed): Variant => ({ kind: 'seed', label: `Seed ${seed}`, changes: { seed } })),
    ...[-RECOVERY_SHIFT, RECOVERY_SHIFT].map((shift) =>
      variant(
        'recovery',
        `Recovery ${100 * RECOVERY_SHIFT} points ${shift < 0 ? 'lower' : 'higher'}`,
        {
          recovery: shifted(credit.recovery, shift),
        },
      ),
    ),
    ...THRESHOLD_FACTORS.map((factor) => {
      const eventShare = Math.min(factor * credit.eventShare, HIGHEST_SHARE);
      const label = `Threshold at ${Number((100 * eventShare).toPrecision(3))}% of liabilities`;
      return variant('threshold', label, { eventShare });
    }),
    ...sources
      .filter((source) => source !== credit.correlations)
      .map((correlations) =>
        variant('correlations', `Correlations from ${CORRELATIONS[correlations]}`, {
          correlations,
        }),
      ),
  ];
}

function shifted(rates: Credit['recovery'], shift: number): Credit['recovery'] {
  const moved = (rate: number): number => Math.min(Math.max(rate + shift, 0), HIGHEST_SHARE);
  return {
    ...rates,
    insurer: moved(rates.insurer),
    other: moved(rates.other),
    protected: moved(rates.protected),
    unprotected: moved(rates.unprotected),
  };
}
