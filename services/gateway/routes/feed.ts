import Type from 'typebox';
import type { IsoDate } from '../../../streams/dates.ts';
import { type Reject, REJECT_REASONS } from '../../../streams/messages/rejects.ts';
import type { RunLog } from '../../log/log.ts';
import { loadSequencerState, type SequencerState } from '../../sequencer/sequencer-state.ts';
import { levelIn, verdictOf } from '../../sequencer/tape.ts';
import { feedAnswer, rejectsAnswer } from '../answers/feed.ts';
import { query, type Routes } from '../api.ts';

const PAGE = 1_000;

export interface FeedResponse {
  /** How many messages have had each outcome, since the run began. */
  counters: SequencerState['counters'];
  /** Messages that wait for the sequencer. */
  backlog: number;
  lastTick: { time: string; receivedAt: string } | null;
  openDay: IsoDate | null;
  lastClose: IsoDate | null;
  /** Spikes that wait for a further quote. */
  held: { instrument: string; type: 'price' | 'cds'; level: number; time: string }[];
  halted: string[];
}

export interface RejectsResponse {
  /** Newest first. */
  rejects: Reject[];
}

const iso = (time: number): string => new Date(time).toISOString();

export const feedRoutes: Routes = (api, { desk }) => {
  api.get(
    '/api/v1/feed',
    {
      schema: {
        summary: "The feed's counters, held spikes and halts",
        response: { 200: feedAnswer },
        querystring: query({}),
      },
    },
    async (request): Promise<FeedResponse> => {
      const { log, universe, replay } = desk.choose(request.query.universe);
      const { counters, newestTick, days, closed, halted } = await loadSequencerState(log);
      const { priceSpike, spreadSpike } = universe.settings.feed;
      const tapes = replay ? [] : days.flatMap((day) => [...day.tapes.values()]);
      const held = tapes.flatMap(
        (tape) =>
          verdictOf(tape, tape.ticks[0].type === 'cds' ? spreadSpike : priceSpike).held ?? [],
      );
      return {
        counters,
        backlog: log.backlog(),
        lastTick: newestTick
          ? { time: iso(newestTick.time), receivedAt: iso(newestTick.receivedAt) }
          : null,
        openDay: days.at(0)?.session.date ?? null,
        lastClose: closed ?? null,
        held: held.map((tick) => {
          const { instrument, type, time } = tick;
          return { instrument, type, level: levelIn(tick), time: iso(time) };
        }),
        halted,
      };
    },
  );

  api.get(
    '/api/v1/rejects',
    {
      schema: {
        summary: 'Rejected messages with their reasons, newest first',
        response: { 200: rejectsAnswer },
        querystring: query({
          reason: Type.Optional(Type.Enum(Object.keys(REJECT_REASONS))),
          instrument: Type.Optional(Type.String()),
          before: Type.Optional(Type.Integer({ minimum: 1, description: "A reject's seq." })),
          limit: Type.Optional(Type.Integer({ minimum: 1, maximum: PAGE })),
        }),
      },
    },
    async ({ query: asked }): Promise<RejectsResponse> => {
      const { log } = desk.choose(asked.universe);
      const { reason, instrument, before = Infinity, limit = 100 } = asked;
      const rejects: Reject[] = [];
      for await (const reject of newestFirst(log, before)) {
        if (reason !== undefined && reject.reason !== reason) continue;
        if (instrument !== undefined && !reject.input.includes(JSON.stringify(instrument)))
          continue;
        if (rejects.push(reject) === limit) break;
      }
      return { rejects };
    },
  );
};

async function* newestFirst(log: RunLog, before: number): AsyncIterable<Reject> {
  let last = Math.min(before - 1, (await log.newest('rejects'))?.seq ?? 0);
  for (; last > 0; last -= PAGE) {
    const page = await log.read('rejects', Math.max(0, last - PAGE), Math.min(PAGE, last));
    const wanted = page.filter(({ seq }) => seq <= last);
    if (wanted.length === 0) return;
    yield* wanted.reverse();
  }
}
