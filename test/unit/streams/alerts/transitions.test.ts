import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ruleBench, rulesFrom } from '../../../support/rules.ts';

const ON_A = { name: 'r', measure: 'price', subjects: 'A' };
const _ = undefined;

function stateOf(bench) {
  const { open, rules } = bench.book();
  const [{ pending, missing }] = rules;
  const state = open[0] ? (open[0].clearing ? 'clearing' : 'firing') : pending[0] && 'pending';
  return missing[0] ? (state ? `${state}?` : '?') : (state ?? '-');
}

// A question mark is missing data. Expected states are worked out from docs/reference/rules.md.
it.each([
  ['a level', { above: 10 }, [9, 10, 11, 9, 10], '- firing firing - firing'],
  ['a level below', { below: 5 }, [6, 5, 6], '- firing -'],
  ['a clear level', { above: 10, clear: 8 }, [9, 10, 8, 7, 9], '- firing firing - -'],
  ['for', { above: 10, for: '2d' }, [10, 9, 10, 10, 9], 'pending - pending firing -'],
  [
    'clearFor',
    { above: 10, clearFor: '2d' },
    [10, 9, 10, 9, 9],
    'firing clearing firing clearing -',
  ],
  ['missing while quiet', { above: 10 }, [_, 9, _, _, 10], '? - - ? firing'],
  ['missing while firing', { above: 10 }, [10, _, _, 10, 9], 'firing firing firing? firing -'],
  [
    'missing while pending',
    { above: 10, for: '3d' },
    [10, _, _, 10, 10, 10],
    'pending pending ? pending pending firing',
  ],
  [
    'a carried quote while clearing',
    { above: 10, clearFor: '2d' },
    [10, 9, _, 9, 9],
    'firing clearing firing? clearing -',
  ],
  ['a change', { change: '2d', above: 3 }, [1, 2, 4, 4, 7], '? ? firing - firing'],
  ['a relative change', { relativeChange: '1d', below: -0.2 }, [10, 9, 6, 6], '? - firing -'],
  ['a halt after a fall', { relativeChange: '1d', below: -0.2 }, [10, 4, _], '? firing firing?'],
  [
    'a percentile of the past',
    { percentile: '3d', above: 0.5 },
    [1, 3, 2, 2, 2.5, 2],
    '? ? ? - firing -',
  ],
  ['a constant series', { percentile: '2d', above: 0.9 }, [1, 1, 1, 1], '? ? - -'],
  ['intraday only', { above: 10, phase: 'intraday' }, [11, 11], '- -'],
])('at closes: %s', (_name, keys, prices, expected) => {
  const bench = ruleBench(rulesFrom([{ ...ON_A, ...keys }]), { settings: { carryDays: 1 } });
  const states = prices.map((A) => (bench.close({ A, B: 1 }), stateOf(bench)));
  expect(states.join(' ')).toBe(expected);
});

// One frame every five minutes. A frame without A brings only B.
it.each([
  ['for, with no new reading', { above: 10, for: '10m' }, [10, _, _], 'pending pending firing'],
  ['for, broken', { above: 10, for: '10m' }, [10, 9, 10, 10], 'pending - pending pending'],
  ['clearFor', { above: 10, clearFor: '5m' }, [10, 9, _], 'firing clearing -'],
  ['clearFor a close', { above: 10, clearFor: '1d' }, [10, 9, 9], 'firing clearing clearing'],
  ['close only', { above: 10, phase: 'close' }, [11, 11], '- -'],
  ['a sliding change', { change: '10m', above: 3 }, [1, 2, 5, _, _], '? ? firing firing -'],
])('in frames: %s', (_name, keys, prices, expected) => {
  const bench = ruleBench(rulesFrom([{ ...ON_A, ...keys }]));
  const states = prices.map((A, n) => (bench.frame(5 * n, { A, B: 1 }), stateOf(bench)));
  expect(states.join(' ')).toBe(expected);
});

it.each([
  [
    'all',
    [
      [10, 1],
      [10, 10],
      [10, _],
      [9, _],
      [10, _],
    ],
    '- firing firing? - ?',
  ],
  [
    'any',
    [
      [1, 1],
      [10, 1],
      [1, 10],
      [1, _],
      [1, 1],
      [10, _],
    ],
    '- firing firing firing? - firing',
  ],
])('%s of two, where one may be missing', (kind, days, expected) => {
  const parts = ['A', 'B'].map((subject) => ({ measure: 'price', subject, above: 10 }));
  const bench = ruleBench(rulesFrom([{ name: 'r', [kind]: parts }]), {
    settings: { carryDays: 0 },
  });
  const states = days.map(([A, B]) => (bench.close({ A, B }), stateOf(bench)));
  expect(states.join(' ')).toBe(expected);
});

it('alternates firing and resolved on any series, with unique ids, restarted or not', () => {
  const each = { measure: 'price', subjects: 'firms' };
  const all = rulesFrom([
    { ...each, name: 'level', above: 5 },
    { ...each, name: 'slow', above: 5, clear: 4, for: '2m', clearFor: '2d' },
    { ...each, name: 'change', relativeChange: '1d', below: -0.2, phase: 'close' },
    { ...each, name: 'sliding', change: '2m', above: 2 },
    { ...each, name: 'rank', percentile: '4d', least: 2, above: 0.7, clear: 0.5 },
    {
      name: 'any',
      any: [
        { measure: 'price', below: 2 },
        { measure: 'price', subject: 'A', above: 7 },
      ],
    },
  ]);
  const price = fc.option(fc.integer({ min: 1, max: 9 }), { nil: undefined, freq: 4 });
  const step = fc.record({
    kind: fc.constantFrom('frame', 'frame', 'frame', 'close', 'close', 'rules'),
    prices: fc.record({ A: price, B: price }),
    minutes: fc.nat(2),
    rules: fc.subarray(all, { minLength: 4 }),
    exits: fc.nat(60).map((draw) => (draw === 30 ? [{ type: 'exit', firm: 'B' }] : [])),
  });
  const play = (steps, restarts) => {
    const bench = ruleBench(all, { settings: { carryDays: 1 } });
    let minute = 0;
    for (const { kind, prices, minutes, rules, exits } of steps) {
      if (kind === 'frame') bench.frame((minute += minutes), prices);
      else if (kind === 'close') bench.close(prices, { facts: exits });
      else bench.push({ type: 'rules', rules });
      if (restarts) bench.restart();
    }
    return { alerts: bench.alerts, book: bench.book() };
  };
  let total = 0;
  const holds = (steps) => {
    const { alerts, book } = play(steps, false);
    // By episode, since a reload that swaps two rules on one measure renames their alerts.
    const open = new Set();
    for (const { status, episode, value, threshold } of alerts) {
      expect(open.delete(episode)).toBe(status === 'resolved');
      if (status === 'firing') open.add(episode);
      expect(value + threshold).not.toBeNaN();
    }
    expect(book.open.map(({ episode }) => episode)).toEqual([...open]);
    expect(new Set(alerts.map(({ id }) => id)).size).toBe(alerts.length);
    expect(play(steps, true).alerts).toEqual(alerts);
    total += alerts.length;
  };
  fc.assert(fc.property(fc.array(step, { minLength: 10, maxLength: 40 }), holds), { numRuns: 25 });
  expect(total).toBeGreaterThan(300);
});
