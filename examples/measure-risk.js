// @ts-check
// Streams made-up closes of one bank through the monitor's operators, then a bad morning.
import { from } from 'rxjs';
import { measureRisk } from 'tailwatch';

/** @type {import('tailwatch').MarketEvent[]} */
const events = [];
const dateOf = (/** @type {number} */ day) =>
  new Date(Date.UTC(2020, 0, day)).toJSON().slice(0, 10);
let [index, bank] = [1000, 50];
for (let day = 1; day <= 300; day++) {
  const move = 0.01 * Math.sin(day * day);
  [index, bank] = [index * (1 + move), bank * (1 + 2 * move)];
  const quotes = [
    { instrument: 'INDEX', price: index },
    { instrument: 'BANK', price: bank },
  ];
  events.push({ type: 'close', date: dateOf(day), quotes, warmUp: day < 300 });
}
events.push({
  type: 'frame',
  date: dateOf(301),
  elapsed: 0.2,
  quotes: [
    { instrument: 'INDEX', price: index * 0.95 },
    { instrument: 'BANK', price: bank * 0.85 },
  ],
});

from(events)
  .pipe(measureRisk({ firms: [{ id: 'BANK' }], market: 'INDEX', measures: ['mes'] }))
  .subscribe(({ date, phase, readings }) => {
    const mes = readings.find(({ subject }) => subject === 'BANK');
    console.log(date, phase, 'MES (simulated)', mes?.value?.toFixed(3) ?? mes?.status);
  });
