import { expect, it } from 'vitest';
import { FIRST, liveDesk, pricesWith } from '../support/desk.ts';
import { closeOf, ticksOf } from '../support/live.ts';
import { eventually } from '../support/monitor.ts';

const calm = pricesWith();
const dateOf = (day) => calm[day][0];
const closes = (rows, from, end) => rows.slice(from, end).map(closeOf);
const tick = (instrument, day, clock, price, more = {}) => ({
  instrument,
  time: `${dateOf(day)}T${clock}Z`,
  price,
  ...more,
});
const told = (alerts) =>
  alerts.map(({ subject, status, date, late, corrected }) =>
    [subject, status, date, late ? 'late' : corrected && 'corrected'].filter(Boolean).join(' '),
  );
const fallOn = (first, factor) =>
  pricesWith((id, day) => (id === 'A' && day >= first ? factor : 1));

it('fires once, late, for a crash that only the official close shows', async () => {
  const truth = fallOn(FIRST, 0.4);
  const desk = await liveDesk().start(truth.slice(0, FIRST));
  await desk.send(ticksOf(calm[FIRST]), tick('A', FIRST, '16:59:30', truth[FIRST][2]), {
    type: 'close',
    date: dateOf(FIRST),
  });
  await desk.shows('price', 'A', { status: 'unconfirmed' });
  const official = ticksOf(truth[FIRST]).map((each) => ({
    ...each,
    time: `${dateOf(FIRST)}T17:05:00Z`,
    official: true,
  }));
  await desk.send(official);
  await desk.shows('price', 'A', { value: truth[FIRST][2], revision: 1 });
  await desk.send(official, closes(truth, FIRST + 1, FIRST + 3), {
    ...closeOf(truth[FIRST]),
    type: 'correction',
  });
  await desk.agreesWith(truth.slice(0, FIRST + 3));
  const alerts = await desk.alerts('firm-collapse');
  expect(told(alerts)).toEqual([
    `A firing ${dateOf(FIRST)} late`,
    `A resolved ${dateOf(FIRST + 1)}`,
  ]);
  expect(alerts[1].episode).toBe(alerts[0].episode);
});

it('tells a breach that is over, takes back one that never was, and leaves alone what it cannot see', async () => {
  const truth = fallOn(FIRST + 1, 0.7);
  const believed = truth.map((row, day) =>
    day <= FIRST + 3 ? calm[day] : day === FIRST + 4 ? row.with(3, 0.5 * row[3]) : row,
  );
  const desk = await liveDesk().start(truth.slice(0, FIRST));
  // C dips within the day, which no close shows.
  const dip = [0.75, 0.76, 0.83].map((share, n) =>
    tick('C', FIRST + 5, `10:0${n}:00`, share * truth[FIRST + 4][4]),
  );
  await desk.send(closes(believed, FIRST, FIRST + 5), dip);
  await desk.shows('price', 'C', { value: dip[2].price });
  await desk.send(closes(truth, FIRST, FIRST + 5));
  await eventually(async () => (await desk.alerts('firm-price-fall')).length === 7);
  expect(told((await desk.alerts('firm-price-fall')).slice(3)).sort()).toEqual([
    `A firing ${dateOf(FIRST + 1)} late`,
    `A resolved ${dateOf(FIRST + 2)} late`,
    `A resolved ${dateOf(FIRST + 5)} corrected`,
    `B resolved ${dateOf(FIRST + 5)} corrected`,
  ]);
  expect((await desk.get('/alerts/open?rule=firm-price-fall')).alerts).toMatchObject([
    { subject: 'C' },
  ]);
  await desk.agreesWith(truth.slice(0, FIRST + 5));
});

const slide = pricesWith((id, day) =>
  id === 'A' ? 0.93 ** Math.max(0, Math.min(day - FIRST, 5)) : 1,
);

it.each(['messages', 'the dataset'])(
  'leaves missed sessions out of the models, until %s fill them',
  async (source) => {
    const { start } = liveDesk();
    let desk = await start(slide.slice(0, FIRST));
    await desk.send(closeOf(slide[FIRST]));
    await desk.shows('price', 'A', { date: dateOf(FIRST) });
    const [volatility, breaches] = [
      await desk.reading('volatility', 'A'),
      await desk.reading('var_breaches', 'A'),
    ];
    await desk.send(
      ticksOf(slide[FIRST + 5]),
      tick('A', FIRST + 5, '16:59:30', slide[FIRST + 5][2]),
      closeOf(slide[FIRST + 5]),
    );
    await desk.shows('var_breaches', 'A', { date: dateOf(FIRST + 5), value: breaches.value });
    expect((await desk.reading('volatility', 'A')).value / volatility.value).toBeCloseTo(1, 1);
    expect((await desk.reading('drawdown', 'A')).value).toBeGreaterThan(0.2);
    expect((await desk.alerts('firm-price-fall'))[0].summary).toMatch(
      /down \S+ over 5 trading days/,
    );
    expect(told(await desk.alerts('sessions-missed'))).toEqual([
      `system firing ${dateOf(FIRST + 5)}`,
    ]);

    if (source === 'messages') await desk.send(closes(slide, FIRST + 1, FIRST + 5));
    else desk = await desk.stop('SIGKILL').then(() => start(slide.slice(0, FIRST + 6)));
    await desk.agreesWith(slide.slice(0, FIRST + 6));
    for (const rule of ['firm-price-fall', 'sessions-missed']) {
      expect((await desk.alerts(rule)).at(-1)).toMatchObject({
        resolution: 'cleared',
        corrected: true,
      });
    }
  },
);

it('counts the return across a missed day once that is known for a holiday', async () => {
  const truth = calm.toSpliced(FIRST + 1, 1).slice(0, FIRST + 3);
  const desk = await liveDesk().start(truth.slice(0, FIRST));
  await desk.send(closes(truth, FIRST), {
    type: 'correction',
    date: dateOf(FIRST + 1),
    holiday: true,
  });
  await desk.agreesWith(truth);
});

it('takes a split that is told late, and then its mended ratio', async () => {
  const quoted = fallOn(FIRST + 1, 0.25);
  const desk = await liveDesk().start(calm.slice(0, FIRST));
  const split = (ratio) => ({ type: 'split', instrument: 'A', date: dateOf(FIRST + 1), ratio });
  await desk.send(closes(quoted, FIRST, FIRST + 2));
  await desk.shows('price', 'A', { date: dateOf(FIRST + 1) });
  for (const [revision, ratio] of [2, 4].entries()) {
    await desk.send(split(ratio));
    await desk.shows('price', 'A', { revision: revision + 1 });
  }
  await desk.send(split(4), closeOf(quoted[FIRST + 2]));
  await desk.agreesWith(calm.map((row) => row.with(2, row[2] / 4)).slice(0, FIRST + 3), FIRST + 1);
  expect(told(await desk.alerts('firm-price-fall'))).toEqual([
    `A firing ${dateOf(FIRST + 1)}`,
    `A resolved ${dateOf(FIRST + 1)} corrected`,
  ]);
});

it("mends a split's ratio within its own day", async () => {
  const desk = await liveDesk().start(calm.slice(0, FIRST));
  const split = (ratio) => ({ type: 'split', instrument: 'A', date: dateOf(FIRST), ratio });
  const price = calm[FIRST - 1][2] / 4;
  await desk.send(
    split(2),
    tick('A', FIRST, '10:00:00', price),
    tick('A', FIRST, '10:00:01', 1.001 * price),
  );
  await eventually(async () => (await desk.alerts('firm-price-fall')).length === 1);
  await desk.send(split(4), tick('A', FIRST, '10:00:02', 1.002 * price));
  await desk.shows('price', 'A', { value: 1.002 * price });
  expect((await desk.alerts('firm-price-fall')).at(-1).corrected).toBe(true);
});

it('judges the days that a dataset brings after downtime, and takes no restated past for a crash', async () => {
  const truth = pricesWith((id, day) => (id === 'B' && day >= FIRST + 3 ? 0.4 : 1));
  const restated = truth.map((row) => row.with(2, row[2] / 2));
  const { start } = liveDesk();
  let desk = await start(truth.slice(0, FIRST));
  await desk.send(closeOf(truth[FIRST]));
  await desk.shows('price', 'A', { date: dateOf(FIRST) });
  await desk.stop();
  desk = await start(restated.slice(0, FIRST + 4));
  await desk.agreesWith(restated.slice(0, FIRST + 4), FIRST + 1);
  expect(told(await desk.alerts('firm-price-fall'))).toEqual([
    `B firing ${dateOf(FIRST + 3)} late`,
  ]);
  expect(desk.output.stderr).toContain('restated the prices of A by 1/2');
});

it('takes back a firm that one start left out, with the crash that it had meanwhile', async () => {
  const truth = fallOn(FIRST + 1, 0.4);
  const { start } = liveDesk();
  let desk = await start(truth.slice(0, FIRST));
  await desk.send(closeOf(truth[FIRST]));
  await desk.shows('price', 'A', { date: dateOf(FIRST) });
  await desk.stop();
  desk = await start(truth.slice(0, FIRST), ['MKT', 'B', 'C']);
  await desk.send(
    closes(truth, FIRST + 1, FIRST + 3).map((close) => ({
      ...close,
      quotes: close.quotes.toSpliced(1, 1),
    })),
  );
  await desk.shows('price', 'A', { status: 'exited', date: dateOf(FIRST + 2) });
  await desk.stop();
  desk = await start(truth.slice(0, FIRST + 3));
  await desk.send(closeOf(truth[FIRST + 3]));
  await desk.agreesWith(truth.slice(0, FIRST + 4));
  expect(told(await desk.alerts('firm-collapse'))[0]).toBe(`A firing ${dateOf(FIRST + 1)} late`);
});

it("uses a new firm's history at once, and raises nothing for its past", async () => {
  const truth = fallOn(FIRST - 20, 0.6);
  const { start } = liveDesk();
  let desk = await start(truth.slice(0, FIRST), ['MKT', 'B', 'C']);
  await eventually(async () => (await desk.get('/feed')).lastClose === dateOf(FIRST - 1));
  await desk.stop();
  desk = await start(truth.slice(0, FIRST));
  await desk.send(
    closes(truth, FIRST, FIRST + 2),
    { type: 'exit', firm: 'C' },
    { type: 'join', id: 'C' },
  );
  await desk.send({
    type: 'correction',
    date: dateOf(FIRST),
    quotes: [{ instrument: 'B', price: 1 }],
  });
  await desk.send(closes(truth, FIRST, FIRST + 3));
  await desk.agreesWith(truth.slice(0, FIRST + 3));
  expect((await desk.alerts('firm-price-fall')).filter(({ subject }) => subject === 'A')).toEqual(
    [],
  );
});
