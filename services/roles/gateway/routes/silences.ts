import { DAY_MS } from '../../../../streams/dates.ts';
import { MATCH_KEYS } from '../../../../streams/messages/actions.ts';
import type { AlertBook, Silence } from '../../../../streams/messages/alert-book.ts';
import { parseTime } from '../../../../streams/messages/parse-input.ts';
import {
  signatureBody,
  silenceBody,
  silenceParams,
  silenceResponse,
  type SilenceResponse,
  silencesResponse,
  type SilencesResponse,
} from '../../../../streams/messages/rest/actions.ts';
import { universeQuery } from '../../../../streams/messages/rest/parts.ts';
import { shown } from '../../../../streams/schema/explain.ts';
import { loadBook } from '../../../log/saved.ts';
import { durationMs } from '../../../platform/config/duration.ts';
import { measureNamed, type Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';
import type { RunView } from '../run-view.ts';
import { command } from '../send-command.ts';
import { sign } from './signature.ts';

const MOST_ACTIVE = 1_000;
const MOST_DAYS = 36_500;

export const silenceRoutes: Routes = (api, { served }) => {
  api.get(
    '/api/v1/silences',
    {
      schema: {
        summary: 'Active and recent silences',
        response: { 200: silencesResponse },
        querystring: universeQuery,
      },
    },
    async ({ query: { universe } }): Promise<SilencesResponse> => {
      const view = served.choose(universe);
      const book = await loadBook(view.log);
      return { silences: book.silences, now: new Date(clockOf(view, book)).toISOString() };
    },
  );

  api.post(
    '/api/v1/silences',
    {
      schema: {
        summary: 'Keep alerts from receivers for a time',
        response: { 200: silenceResponse },
        querystring: universeQuery,
        body: silenceBody,
      },
    },
    async (request): Promise<SilenceResponse> => {
      const view = served.choose(request.query.universe);
      const { until, duration, by, reason, ...match } = request.body;
      const signature = sign(request, { by, reason });
      const book = await loadBook(view.log);
      checkMatch(match, book);
      const end = new Date(endOf({ until, duration }, clockOf(view, book))).toISOString();
      const after = await command(view, {
        type: 'start_silence',
        ...signature,
        ...match,
        until: end,
      });
      return { silence: silenceIn(after, signature.id) };
    },
  );

  api.post(
    '/api/v1/silences/:id/end',
    {
      schema: {
        summary: 'End a silence early',
        response: { 200: silenceResponse },
        querystring: universeQuery,
        params: silenceParams,
        body: signatureBody,
      },
    },
    async (request): Promise<SilenceResponse> => {
      const view = served.choose(request.query.universe);
      const signature = sign(request, request.body);
      const { id, state } = silenceIn(await loadBook(view.log), request.params.id);
      if (state !== 'active') throw new HttpError(409, `That silence has ${state} already.`);
      const after = await command(view, { type: 'end_silence', ...signature, silence: id });
      return { silence: silenceIn(after, id) };
    },
  );
};

function clockOf({ replay, latest }: RunView, book: AlertBook): number {
  if (!replay) return Date.now();
  return Math.max(Date.parse(book.time), Date.parse(latest.moment?.time ?? book.time));
}

/** A misspelt rule or measure would silence nothing, and nobody would know until paged. */
function checkMatch(match: Pick<Silence, (typeof MATCH_KEYS)[number]>, book: AlertBook): void {
  if (MATCH_KEYS.every((key) => match[key] === undefined)) {
    throw new HttpError(400, `Say what to silence, by one or more of ${MATCH_KEYS.join(', ')}.`);
  }
  const { rule, measure, subject } = match;
  if (measure !== undefined) measureNamed(measure);
  if (rule !== undefined && !book.rules.some(({ name }) => name === rule)) {
    throw new HttpError(400, `There is no rule ${shown(rule)}. GET /api/v1/rules lists them.`);
  }
  if (subject !== undefined && !book.rules.some(({ subjects }) => subjects.includes(subject))) {
    throw new HttpError(400, `No rule watches ${shown(subject)}. See GET /api/v1/rules.`);
  }
  if (book.silences.filter(({ state }) => state === 'active').length >= MOST_ACTIVE) {
    throw new HttpError(409, `There may be ${MOST_ACTIVE} active silences. End one first.`);
  }
}

function endOf({ until, duration }: { until?: string; duration?: string }, now: number): number {
  if ((until === undefined) === (duration === undefined)) {
    throw new HttpError(400, 'Give either until or duration.');
  }
  const end = until === undefined ? now + durationMs(duration ?? '') : parseTime(until);
  if (Number.isNaN(end)) {
    const example =
      until === undefined ? 'a duration: 30m, 2h or 7d' : 'a time: 2008-09-15T20:00:00Z';
    throw new HttpError(400, `${shown(until ?? duration)} is not ${example}.`);
  }
  if (end > now && end <= now + MOST_DAYS * DAY_MS) return end;
  const clock = new Date(now).toISOString();
  throw new HttpError(400, `A silence must end after ${clock}, and within ${MOST_DAYS} days.`);
}

function silenceIn({ silences }: AlertBook, id: string): Silence {
  const silence = silences.find((each) => each.id === id);
  if (silence) return silence;
  throw new HttpError(404, `There is no silence ${shown(id)}. GET /api/v1/silences lists them.`);
}
