import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { exchangeCalendar } from '../../services/platform/calendar/exchanges.ts';
import { LAST_LISTED_YEAR } from '../../services/platform/calendar/schedules.ts';
import { isTradingDay, sessionOn } from '../../services/platform/calendar/sessions.ts';
import { addDays } from '../../streams/dates.ts';
import { EXCHANGE_CODES } from '../../streams/messages/exchanges.ts';
import { scratchFolder } from '../support/cli.ts';

const run = (file, ...args) => promisify(execFile)(file, args, { maxBuffer: 2 ** 26 });

/** The peer's finished schedule, and not the rules that the generator reads. */
const SESSIONS = `
import exchange_calendars, json, sys
folder, spans = sys.argv[1], json.loads(sys.argv[2])
for exchange, span in spans.items():
    calendar = exchange_calendars.get_calendar(exchange, start=span["first"], end=span["last"])
    days = calendar.sessions.strftime("%F")
    hours = calendar.schedule[["open", "close"]].to_numpy("datetime64[ms]").astype("int64").tolist()
    with open(f"{folder}/{exchange}.json", "w") as file:
        file.write(json.dumps(dict(zip(days, hours))))
`;

/** Tokyo's equinoxes end with the listed years, and it closed at 15:00 until late in 2024. */
const TOKYO = { first: '1997-01-01', last: `${LAST_LISTED_YEAR}-12-31`, hoursFrom: '2024-11-05' };
/** Time zones' past differs between databases, so hours are held from 1990. */
const OTHERS = { first: '1970-01-01', last: `${LAST_LISTED_YEAR + 30}-12-31`, hoursFrom: '1990' };
const spanOf = (exchange) => (exchange === 'XTKS' ? TOKYO : OTHERS);

const folder = mkdtempSync(join(tmpdir(), 'tailwatch-'));
// Python takes longer to start than to write a schedule, so it writes them all at once.
beforeAll(async () => {
  const spans = Object.fromEntries(EXCHANGE_CODES.map((exchange) => [exchange, spanOf(exchange)]));
  await run('infra/calendars/python', '-c', SESSIONS, folder, JSON.stringify(spans));
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it.each(EXCHANGE_CODES)('has the sessions of exchange_calendars for %s', (exchange) => {
  const { first, last, hoursFrom } = spanOf(exchange);
  const peer = JSON.parse(readFileSync(join(folder, `${exchange}.json`), 'utf8'));
  const calendar = exchangeCalendar(exchange);
  const differences = [];
  for (let date = first; date <= last; date = addDays(date, 1)) {
    if (isTradingDay(calendar, date) !== date in peer) differences.push(`${date}: the day`);
    if (!peer[date] || date < hoursFrom || date > `${LAST_LISTED_YEAR + 1}-12-31`) continue;
    const { open, close } = sessionOn(calendar, date);
    if (open !== peer[date][0] || close !== peer[date][1]) differences.push(`${date}: the hours`);
  }
  expect(differences).toEqual([]);
});

it('has committed what the generator writes', async () => {
  const path = join(scratchFolder(), 'schedules.ts');
  await run('infra/calendars/generate', path);
  expect(readFileSync(path, 'utf8')).toBe(
    readFileSync('services/platform/calendar/schedules.ts', 'utf8'),
  );
});
