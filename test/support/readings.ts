import { parse } from 'csv-parse/sync';
import { expect } from 'vitest';
import { CATALOGUE } from '../../streams/measures/catalogue.ts';
import { tailwatch } from './cli.ts';

/** `date,measure,subject` to value, from CSV in the layout of `tailwatch compute`. */
export function readingsIn(csv) {
  const rows = parse(csv, { from_line: 2 });
  return new Map(rows.map((row) => [row.slice(0, 3).join(), Number(row[3])]));
}

export async function computed(args) {
  const { code, stdout, stderr } = await tailwatch(['compute', ...args]);
  expect(code, stderr).toBe(0);
  return readingsIn(stdout);
}

/** The same, from a running monitor's history of closes. */
export async function storedCloses(monitor, universe = undefined) {
  const scope = universe ? `universe=${universe}` : '';
  const closes = new Map();
  const { measures } = await monitor.get(`/universe?${scope}`);
  for (const measure of measures.filter((name) => !CATALOGUE[name].data)) {
    const { series } = await monitor.get(`/history?measure=${measure}&${scope}`);
    for (const { subject, points } of series) {
      for (const { time, value } of points) {
        if (value !== null) closes.set([time.slice(0, 10), measure, subject].join(), value);
      }
    }
  }
  return closes;
}

/** Compares bit for bit, and names the first few differences. `toEqual` takes minutes on these. */
export function expectSameReadings(actual, expected) {
  const keys = new Set([...expected.keys(), ...actual.keys()]);
  const differences = [...keys]
    .filter((key) => actual.get(key) !== expected.get(key))
    .map((key) => `${key}: ${actual.get(key)}, not ${expected.get(key)}`);
  expect(differences.slice(0, 5)).toEqual([]);
  expect(expected.size).toBeGreaterThan(0);
}
