import axe from 'axe-core';
import { parse } from 'csv-parse/sync';
import Value from 'typebox/value';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../streams/measures/catalogue.ts';
import { MODEL_VIEWS } from '../../streams/messages/rest/models.ts';
import { eventually } from '../support/monitor.ts';
import {
  CRISIS_DAY,
  exported,
  FORMULA_NAME,
  jumpTo,
  MARKUP_NAME,
  setUpDesk,
  untilScreenEqualsApi,
} from '../support/page.ts';

const { firms, startReplay, open } = setUpDesk();
const [defaulted, markup] = firms;
const VIEWS = [
  'overview',
  'firms',
  'firms?lens=srisk',
  `firm?id=${markup.id}`,
  'dependence',
  'dependence?lens=tails',
  'dependence?lens=contagion',
  'solvency',
  'portfolio',
  'alerts',
  'what-if',
  'health',
  'measures',
];

/** The weekdays from 26 February to the day of the crisis. */
const DAYS = 35;

let monitor;
beforeAll(async () => {
  monitor = await startReplay(['--measures', 'all', '--from', '2025-02-26'], { keep: true });
  await jumpTo(monitor, CRISIS_DAY);
});
afterAll(() => monitor?.stop());

test('each model has the shape that the page reads', async () => {
  for (const [name, schema] of Object.entries(MODEL_VIEWS)) {
    expect([...Value.Errors(schema, await monitor.get(`/models/${name}`))], name).toEqual([]);
  }
});

async function show(page, view) {
  await page.goto(`${monitor.url}/#/${view}`);
  await page.locator(`nav [aria-current=page][href^="#/${view.split('?')[0]}"]`).waitFor();
  await page
    .locator('main :is(canvas, tbody tr, .diagram *)')
    .first()
    .waitFor({ state: 'attached' });
  await eventually(async () => (await page.getByText('Loading…').count()) === 0);
}

describe('values on screen', () => {
  const SCALES = { '%': 1e-2, bp: 1e-4, k: 1e-3, m: 1, bn: 1e3, tn: 1e6, '': 1 };

  test.each([
    ['overview', 14],
    ['firms', 56],
    [`firm?id=${markup.id}`, 25],
    ['solvency', 7],
    ['portfolio', 25],
  ])('of %s equal the API’s, and read as the same number', async (view, fewest) => {
    const shown = await untilScreenEqualsApi(await open(monitor, view), monitor, fewest);
    for (const { key, value, text } of shown.filter((each) => each.value !== null)) {
      const [, sign, whole, decimals = '', unit] =
        /^(−?)\$?([\d,]+)\.?(\d+)?([a-z%]*)(?:†| modelled)?$/.exec(
          text.replace('<0.0001', '0.0000'),
        );
      const read = Number(`${sign && '-'}${whole.replaceAll(',', '')}.${decimals}`);
      const lastDigit = 10 ** -decimals.length;
      expect(Math.abs(read - value / SCALES[unit]), key).toBeLessThanOrEqual(0.5001 * lastDigit);
    }
  });

  test('give the reason for an absent reading', async () => {
    const page = await open(monitor, `firm?id=${defaulted.id}`);
    await page
      .getByRole('article', { name: 'PD', exact: true })
      .getByText('The firm has left the universe.')
      .waitFor();
  });

  test('are marked as a simulated replay', async () => {
    const page = await open(monitor);
    await page.locator('.mode-bar').getByText('Simulated: fictional firms').waitFor();
    expect(await page.locator('.mode').textContent()).toBe('Replay');
    await eventually(async () => (await page.title()).startsWith('Replay'));
  });
});

test('a name that is markup shows as text', async () => {
  const page = await open(monitor);
  for (const view of ['overview', 'firms', `firm?id=${markup.id}`, 'what-if', 'health']) {
    await show(page, view);
    await page.getByText(MARKUP_NAME).filter({ visible: true }).first().waitFor();
    expect(await page.locator('main img').count()).toBe(0);
  }
});

test.each(['dark', 'light'])(
  'axe-core finds nothing serious in the %s theme',
  async (colorScheme) => {
    const page = await open(monitor, '', { colorScheme });
    await page.evaluate(axe.source);
    for (const view of VIEWS) {
      await show(page, view);
      const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
      const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
      const found = serious.map(
        ({ id, nodes: [node] }) => `${id}: ${node.html} ${node.failureSummary}`,
      );
      expect.soft(found, view).toEqual([]);
    }
  },
);

test('no view is wider than a phone, and the overview fits a desk’s screen', async () => {
  const phone = await open(monitor, '', { viewport: { width: 375, height: 740 } });
  for (const view of VIEWS) {
    await show(phone, view);
    expect.soft(await phone.evaluate('document.documentElement.scrollWidth'), view).toBe(375);
  }
  const desk = await open(monitor);
  await show(desk, 'overview');
  expect(await desk.$eval('main', (main) => main.scrollHeight - main.clientHeight)).toBe(0);
});

test('every measure that the monitor computes can be charted', async () => {
  const page = await open(monitor, 'measures');
  const { readings } = await monitor.get('/readings');
  const subjects = new Map(
    readings.filter(({ value }) => value !== null).map((each) => [each.measure, each.subject]),
  );
  expect(subjects.size).toBeGreaterThan(30);
  for (const [measure, subject] of subjects) {
    await page.goto(
      `${monitor.url}/#/measures?${new URLSearchParams({ measure, subjects: subject })}`,
    );
    await page
      .getByRole('img', { name: `${CATALOGUE[measure].label} over time`, exact: true })
      .locator('canvas')
      .waitFor();
  }
});

test('a link restores the search, the order and the measure', async () => {
  const page = await open(monitor, 'firms');
  await page.getByRole('searchbox').fill('bank');
  await page.getByLabel('Leading measure').selectOption('leverage');
  await page.getByRole('button', { name: 'Firm', exact: true }).click();
  const names = (shown) => shown.locator('tbody .firm-link').allTextContents();
  const banks = firms.filter(({ sector }) => sector === 'bank').map(({ name }) => name);
  await expect.poll(() => names(page)).toEqual(banks.sort((a, b) => a.localeCompare(b, 'en')));

  const again = await open(monitor, page.url().split('#/')[1]);
  await again.getByRole('columnheader', { name: 'Leverage' }).waitFor();
  expect(await names(again)).toEqual(banks);
});

test('dragging over one chart zooms them all', async () => {
  const page = await open(monitor);
  const points = () =>
    page.$$eval('.plot[data-points]', (plots) =>
      plots.map(({ dataset }) => Number(dataset.points)),
    );
  await expect.poll(points, { timeout: 30_000 }).toEqual(Array(3).fill(DAYS));
  const { x, y, width } = await page.locator('.u-over').first().boundingBox();
  await page.mouse.move(x + 0.3 * width, y + 50);
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + 50, { steps: 4 });
  await page.mouse.up();
  await eventually(async () => (await points()).every((count) => count > 7 && count < 14), 10_000);
  await page.getByRole('button', { name: 'Reset zoom' }).click();
  await eventually(async () => (await points()).every((count) => count === DAYS), 10_000);
});

test('a first and a last date bound every chart, and both count', async () => {
  const page = await open(monitor);
  await page.getByText('Dates', { exact: true }).click();
  await page.getByLabel('From', { exact: true }).fill('2025-03-03');
  await page.getByLabel('To', { exact: true }).fill('2025-03-07');
  await expect.poll(() => page.locator('[data-points="5"]').count(), { timeout: 30_000 }).toBe(3);
  const { text } = await exported(page, 'Stress index');
  expect(text.match(/2025-03-\d\d/g)).toEqual([3, 4, 5, 6, 7].map((day) => `2025-03-0${day}`));
});

test('the SRISK ranking gives each firm’s share of the system’s, and what drives it', async () => {
  const page = await open(monitor);
  await page.getByRole('link', { name: 'SRISK ranking' }).click();
  await page
    .getByRole('table', { name: 'SRISK ranking' })
    .locator('[data-measure=beta]')
    .first()
    .waitFor();
  const { readings } = await monitor.get('/readings?measure=srisk,lrmes,beta,leverage');
  const served = (measure, id) =>
    readings.find((each) => each.measure === measure && each.subject === id).value;
  const expected = firms
    .filter(({ id }) => served('srisk', id) !== null)
    .sort((a, b) => served('srisk', b.id) - served('srisk', a.id))
    .map(({ id }) => [
      served('srisk', id),
      expect.closeTo(Math.max(0, served('srisk', id)) / served('srisk', 'system'), 9),
      ...['lrmes', 'beta', 'leverage'].map((measure) => served(measure, id)),
    ]);
  const rows = parse((await exported(page, 'SRISK ranking')).text, { from_line: 2, cast: true });
  expect(rows.slice(0, firms.length - 1).map((row) => row.slice(1))).toEqual(expected);
});

test('the heat map works by keyboard, and charts the chosen pair', async () => {
  const page = await open(monitor, 'dependence');
  await page.getByRole('application').press('ArrowRight');
  const link = new URLSearchParams(page.url().split('?')[1]);
  const pair = [link.get('row'), link.get('column')].map((id) =>
    firms.find((firm) => firm.id === id),
  );
  const { instruments, correlations } = await monitor.get('/models/dcc');
  const [i, j] = pair.map(({ id }) => instruments.indexOf(id));
  const chart = page.getByRole('region', { name: pair.map(({ name }) => name).join(' and ') });
  await chart.locator('canvas').waitFor();
  await page.locator('.heat-legend').getByText(correlations[i][j].toFixed(3)).waitFor();
});

test('the portfolio’s chart sets each forecast against the loss of 21 days later', async () => {
  const page = await open(monitor, 'portfolio');
  const title = 'The three parts against realised losses';
  const history = async (measure) =>
    (await monitor.get(`/history?measure=${measure}&subject=system`)).series[0].points;
  const [market, liquidity, credit, losses] = await Promise.all(
    ['market_var', 'liquidity_var', 'credit_var', 'realised_loss'].map(history),
  );
  const expected = market.map(({ time, value }, day) => [
    time,
    ...[value, liquidity[day].value, credit[day].value, losses[day + 21]?.value].map(
      (each) => each ?? '',
    ),
  ]);
  const rows = async () => parse((await exported(page, title)).text, { from_line: 2, cast: true });
  await expect.poll(rows, { timeout: 30_000, interval: 500 }).toEqual(expected);
});

test('a chart exports its history, and a table exports no formula', async () => {
  const page = await open(monitor);
  await page.getByLabel('Measure of the right chart').selectOption('PSD');
  await page.getByRole('region', { name: 'PSD' }).locator(`[data-points="${DAYS}"]`).waitFor();
  const chart = await exported(page, 'PSD');
  const { series } = await monitor.get('/history?measure=psd');
  expect(chart.name).toBe(`demo-psd-${CRISIS_DAY}-simulated.csv`);
  expect(parse(chart.text, { from_line: 2, cast: true })).toEqual(
    series[0].points.map(({ time, value, standardError }) => [time, value, standardError]),
  );

  await show(page, 'firms');
  const names = parse((await exported(page, 'Firms')).text, { columns: true }).map(
    ({ Firm }) => Firm,
  );
  expect(names).toHaveLength(firms.length);
  expect(names).toContain(`'${FORMULA_NAME}`);
});

// Last, because it moves the replay on.
test('the contagion network draws the API’s links, and follows the replay', async () => {
  const page = await open(monitor, 'dependence?lens=contagion');
  const network = page.getByRole('region', { name: 'Contagion network' });
  async function untilDrawn() {
    const { readings } = await monitor.get('/readings?measure=granger_p');
    const served = readings.map(({ subject, value }) => [subject, value ?? '']).sort();
    const drawn = async () =>
      parse((await exported(page, 'Contagion network')).text, { from_line: 2, cast: true })
        .map(([from, to, p]) => [`${from}/${to}`, p])
        .sort();
    await expect.poll(drawn, { timeout: 30_000, interval: 500 }).toEqual(served);
    const links = served.filter(([, p]) => p !== '' && p < 0.05);
    expect(await network.locator('.arrow-firm, .arrow-weak').count()).toBe(links.length);
    return served;
  }
  const before = await untilDrawn();
  await jumpTo(monitor, '2025-04-18');
  expect(await untilDrawn()).not.toEqual(before);
});
