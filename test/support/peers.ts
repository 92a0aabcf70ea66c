import { readFileSync } from 'node:fs';

const textOf = (name) =>
  readFileSync(new URL(`../fixtures/peers/${name}`, import.meta.url), 'utf8');

/** What a peer library gave. The README beside the files says how they were made. */
export const peerValues = (name) => JSON.parse(textOf(`${name}.json`));

export function peerRows(name) {
  const rows = textOf(`${name}.csv`).trim().split('\n');
  return rows.map((row) => row.split(',').map(Number)).filter(([first]) => !Number.isNaN(first));
}
