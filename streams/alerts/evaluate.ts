import { map, type OperatorFunction } from 'rxjs';
import type { Evaluated, Measured } from '../engine.ts';
import { corridorOn } from '../measures/solvency/corridor.ts';
import type { Step } from '../measures/step.ts';
import type { Alert } from '../messages/alerts.ts';
import type { Reading, ReadingBatch } from '../messages/readings.ts';
import type { Rule } from './rule.ts';

export interface AlertState {
  rules: Rule[];
  /** The rule and subject of each alert that is firing. */
  firing: Set<string>;
  /** The `seq` of the last alert. */
  count: number;
}

export function startAlerts(): AlertState {
  return { rules: [], firing: new Set(), count: 0 };
}

/** Raises an alert whenever a reading takes a rule into breach or out of it. */
export function evaluateRules(state: AlertState): OperatorFunction<Measured, Evaluated> {
  return map(({ step, batch }) => {
    const { event } = step;
    if (event.type === 'rules') state.rules = event.rules;
    if (!batch || (event.type === 'close' && event.backfill)) return { step, batch, alerts: [] };
    const isFirm = (id: string): boolean => step.market.firms.some((firm) => firm.id === id);
    const alerts = state.rules.flatMap((rule) =>
      batch.readings
        .filter(({ measure }) => measure === rule.measure)
        .filter(
          ({ subject }) =>
            rule.subjects.includes(subject) || (rule.subjects.includes('firms') && isFirm(subject)),
        )
        .flatMap((reading) => transition(state, levelled(rule, step), reading, batch)),
    );
    return { step, batch, alerts };
  });
}

function levelled(rule: Rule, { market, settings }: Step): Rule {
  if (!rule.at) return rule;
  const level = Number((corridorOn(market.date, settings) - (rule.within ?? 0)).toFixed(12));
  return rule.at === 'cap' ? { ...rule, above: level } : { ...rule, below: -level };
}

function transition(state: AlertState, rule: Rule, reading: Reading, batch: ReadingBatch): Alert[] {
  const { measure, subject, value } = reading;
  const threshold = rule.above ?? rule.below;
  if (value === null || threshold === undefined) return [];
  const key = `${rule.name}/${subject}`;
  const isBreach = rule.above === undefined ? value <= threshold : value >= threshold;
  if (isBreach === state.firing.has(key)) return [];
  if (isBreach) state.firing.add(key);
  else state.firing.delete(key);
  const { version, universe, run, time, date, phase, replay, simulated } = batch;
  const status = isBreach ? 'firing' : 'resolved';
  const seq = ++state.count;
  return [
    {
      type: 'alert',
      version,
      id: `${universe}/${key}/${time}/${status}/${seq}`,
      cursor: String(seq),
      seq,
      universe,
      run,
      rule: rule.name,
      measure,
      subject,
      status,
      severity: rule.severity,
      value,
      threshold,
      time,
      date,
      phase,
      replay,
      simulated,
    } as Alert,
  ];
}
