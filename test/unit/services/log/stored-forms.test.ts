import { serialize } from 'node:v8';
import { expect, it } from 'vitest';
import { currentEntry, decodeSaved, encodeSaved } from '../../../../services/log/stored-forms.ts';

it("reads format 1's saved values as today's JSON", () => {
  const state = {
    days: [{ tapes: new Map([['price A', { ticks: [] }]]), unframed: new Set(['price A']) }],
  };
  expect(decodeSaved('sequencer', serialize(state))).toEqual({
    days: [{ recent: [['price A', { ticks: [] }]], unframed: ['price A'] }],
  });
});

it('gives stored settings and rules the defaults of keys that they lack, and keeps the rest', () => {
  const stored = () => ({
    universe: { settings: { seed: 7, equity: { tailLevel: 0.1 } } },
    rules: [{ name: 'old', except: ['A'] }],
  });
  const current = {
    universe: { settings: { seed: 7, carryDays: 5, equity: { tailLevel: 0.1, windowDays: 261 } } },
    rules: [{ name: 'old', except: ['A'], holdsBack: [] }],
  };
  expect(currentEntry('journal', stored())).toMatchObject(current);
  expect(decodeSaved('setup', encodeSaved(stored()))).toMatchObject(current);
});
