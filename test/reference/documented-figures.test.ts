import { readFileSync, symlinkSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { runAsReader } from '../support/docs.ts';
import { readingsIn } from '../support/readings.ts';
import { sharedPath } from '../support/shared-data.ts';

/** Runs the shell block under a page's heading, as it stands, and reads the table that follows. */
async function follow(page, heading, dataFile) {
  const [, section] = readFileSync(`docs/measures/${page}`, 'utf8').split(`# ${heading}\n`);
  const [, script, table] = /```sh\n(.*?)```\s+(.*?)\n\n/s.exec(section);
  const cwd = scratchFolder();
  symlinkSync(resolve('docs'), join(cwd, 'docs'));
  symlinkSync(sharedPath('data', dataFile), join(cwd, basename(dataFile)));
  const stdout = await runAsReader(script, cwd);
  const rows = table
    .split('\n')
    .slice(2)
    .map((line) => line.split(/\s*\|\s*/).slice(1, -1));
  return { stdout, rows };
}

// The expected figures are those that the reference folder's README gives for the public data.

it("prints Eling and Pankoke's figures as the page shows them", async () => {
  const expected = ['44.25%', '21.87%, 9.39%', '57.75%, 11.89%'];
  const { stdout, rows } = await follow(
    'solvency.md',
    "Eling and Pankoke's figures",
    'msci-world/msci-world.csv',
  );
  const inPercent = (line) =>
    line
      .match(/0\.\d+/g)
      .map((share) => `${(100 * share).toFixed(2)}%`)
      .join(', ');
  expect(stdout.trim().split('\n').slice(1).map(inPercent)).toEqual(expected);
  expect(rows.map((row) => row.at(-1))).toEqual(expected);
});

it("prints Slijkerman's figures as the page shows them", async () => {
  const expected = ['1.481', '1.333', '1.951', '0.193', '0.134', '0.144'];
  const { stdout, rows } = await follow(
    'tails.md',
    "Slijkerman's figures",
    'eu-financials/returns.csv',
  );
  const readings = readingsIn(stdout);
  const printed = rows.map(([, name]) => readings.get(`2005-06-30,${name.replace(/[` ]/g, '')}`));
  expect(printed.map((value) => value.toFixed(3))).toEqual(expected);
  expect(rows.map((row) => row.at(-1))).toEqual(expected);
});
