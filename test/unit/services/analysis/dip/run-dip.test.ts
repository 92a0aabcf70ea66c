import { expect, test } from 'vitest';
import { tailwatch } from '../../../../support/cli.ts';
import {
  agrees,
  csvRows,
  expectedRows,
  simulatedPortfolioPath,
} from '../../../../support/portfolios.ts';

test.each(['calm', 'stress', 'crisis'])('every row of the %s portfolio is right', async (name) => {
  const { code, stdout, stderr } = await tailwatch([
    'dip',
    simulatedPortfolioPath(name),
    '--rate',
    '0.02',
  ]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/^measure,subject,value,standard_error\n/);
  const found = new Map(
    csvRows(stdout).map(([measure, subject, value, error]) => [
      `${measure} ${subject}`,
      { value: Number(value), standardError: Number(error) },
    ]),
  );
  const wrong = expectedRows(name).filter(
    ([measure, subject, exact]) => !agrees(found.get(`${measure} ${subject}`), Number(exact)),
  );
  expect(wrong).toEqual([]);
  expect(found.get('dip system').standardError).toBeLessThan(0.002 * found.get('dip system').value);
});

test('an event that cannot happen is explained', async () => {
  const input = 'id,liabilities,recovery,pd,loading_1\nA,10,0.95,0.1,0.5\n';
  const { code, stdout, stderr } = await tailwatch(['dip', '-', '--rate', '-0.01'], { input });
  expect(code).toBe(0);
  expect(stdout).toContain('dip,system,0,0\n');
  expect(stdout).not.toContain('NaN');
  expect(stderr).toContain('never pass the systemic threshold');
});
