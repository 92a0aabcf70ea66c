import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readRules } from '../../services/data/rules/rules-file.ts';
import { adoptBook } from '../../streams/alerts/adopt-book.ts';
import { bookOf } from '../../streams/alerts/book.ts';
import { drive } from '../../streams/drive.ts';
import { engine, startEngine } from '../../streams/engine.ts';
import { testUniverse } from './fold.ts';
import { quotesOf, weekdaysFrom } from './simulated-market.ts';

/** Reads rules from the text of a file, or from objects as they would be written in one. */
export function rulesFrom(written, run) {
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-'));
  const path = join(folder, 'rules.yaml');
  writeFileSync(path, typeof written === 'string' ? written : JSON.stringify({ rules: written }));
  try {
    return readRules(path, run);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The real engine, driven by hand, a weekday for each close. Each call returns its alerts. */
export function ruleBench(
  rules,
  { firms = ['A', 'B'], measures = ['price'], settings, first } = {},
) {
  const universe = testUniverse(firms, measures, settings);
  const dates = weekdaysFrom(first ?? '2021-01-04', 60 + (first ? 900 : 0));
  let state = startEngine('test', { type: 'universe', universe, replay: true });
  let next = drive(engine(state));
  let [seq, day, time] = [0, 0, 0];
  const alerts = [];
  const push = (event, at = time) => {
    const raised = next({ ...event, seq: ++seq, time: (time = at) }).alerts;
    alerts.push(...raised);
    return raised;
  };
  const minuteOf = (minute) => Date.parse(`${dates[day]}T09:00:00Z`) + minute * 60_000;
  push({ type: 'rules', rules });
  return {
    universe,
    alerts,
    push,
    frame(minute, prices) {
      const frame = { date: dates[day], elapsed: minute / 480, simulated: true };
      return push({ type: 'frame', ...frame, quotes: quotesOf(prices) }, minuteOf(minute));
    },
    silence: (minute, seconds) =>
      push({ type: 'silence', date: dates[day], seconds }, minuteOf(minute)),
    close(prices, more = {}) {
      const close = { date: dates[day], quotes: quotesOf(prices), facts: [], warmUp: false };
      const raised = push({ type: 'close', ...close, ...more }, minuteOf(480));
      day += 1;
      return raised;
    },
    book: () => bookOf(state.alerts, state.models.market),
    adopt: (book) => adoptBook(state.alerts, book, state.models.market),
    /** Carries on from a checkpoint. */
    restart() {
      state = structuredClone(state);
      next = drive(engine(state));
    },
  };
}

/** As `A firing`, or `A cleared` and the like for one that resolved. */
export function brief(alerts) {
  return alerts.map(({ subject, resolution }) => `${subject} ${resolution ?? 'firing'}`);
}
