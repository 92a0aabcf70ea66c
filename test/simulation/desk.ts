import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CALENDAR, INDEX, INSTRUMENTS, TICK_EVERY_MS } from './market.ts';
import { MINUTE } from './script.ts';

/** Cheap measures, with windows that the past days fill. */
export const CONFIG = {
  id: 'desk',
  market: INDEX,
  calendar: CALENDAR,
  backfillDays: 5,
  measures: ['price', 'volatility', 'var_breaches', 'mes', 'drawdown', 'stress_index'],
  settings: {
    feed: { silenceStepSeconds: 600 },
    volatility: { windowDays: 100, minimumDays: 100, pairs: false },
    stress: { warmUpDays: 60, rankedDays: 100 },
  },
};

/** Ticks are two hours apart, so the rules that count them are retuned to that pace. */
const RETUNED = [
  { name: 'feed-silent', measure: 'feed_silence', above: TICK_EVERY_MS / 1000 + 120 },
  { name: 'feed-frozen', measure: 'feed_frozen', above: 600 },
  { name: 'ticks-refused', measure: 'feed_refusals', above: 1 },
];

/** The files that the monitor starts from: a vendor's prices, and the rules. */
export class Desk {
  private readonly folder = mkdtempSync(join(tmpdir(), 'tailwatch-'));
  readonly config = {
    ...CONFIG,
    dataset: join(this.folder, 'prices.csv'),
    rules: join(this.folder, 'rules.yaml'),
  };
  private ownRule = { name: 'deep', measure: 'drawdown', subjects: 'firms', above: 0.25 };

  constructor(
    private readonly market,
    private readonly rulesOff = [],
  ) {
    this.editRules({});
  }

  /** The closes that the vendor has at a time, restated for every split up to then. */
  download(now, without) {
    const { days } = this.market;
    const ids = INSTRUMENTS.filter((id) => !without.includes(id));
    const actions = days.filter(({ open }) => open <= now).flatMap((day) => day.actions);
    const restated = (id, { date, closes }) =>
      actions
        .filter((action) => action.instrument === id && action.date > date)
        .reduce((price, { ratio = 1 }) => price / ratio, closes[id]);
    const rows = days
      .filter(({ close }) => close + MINUTE <= now)
      .map((day) => [day.date, ...ids.map((id) => restated(id, day))]);
    writeFileSync(this.config.dataset, [['date', ...ids], ...rows].join('\n'));
  }

  editRules(edit) {
    this.ownRule = { ...this.ownRule, ...edit };
    const rules = [
      this.ownRule,
      ...RETUNED.filter(({ name }) => !this.rulesOff.includes(name)),
      ...this.rulesOff.map((name) => ({ name, enabled: false })),
    ];
    writeFileSync(this.config.rules, JSON.stringify({ defaults: true, rules }));
  }

  remove() {
    rmSync(this.folder, { recursive: true });
  }
}
