import { useEffect, useMemo } from 'preact/hooks';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Phase, ReadingBatch } from '../../../streams/messages/readings.ts';
import type { HistoryResponse } from '../../../streams/messages/rest/readings.ts';
import { explainFailure, get } from '../api/client.ts';
import { Series } from './series.ts';
import { useLive } from './subscription.ts';
import { closeTrigger, epoch, paintTrigger, tickTrigger } from './triggers.ts';

export interface HistoryRequest {
  measure: MeasureName;
  /** All subjects, if absent. */
  subjects?: readonly string[];
  phase?: Phase;
  /** Keep only the newest so many points of each subject. */
  limit?: number;
}

const NO_POINTS = new Series();

/** A measure's past, kept current. The stream adds each close at once; the server fills any gap. */
export class History {
  isLoaded = false;
  problem?: string;
  users = 0;
  private readonly series = new Map<string, Series>();
  private fetchedUntil?: string;
  private isFetching = false;

  constructor(readonly request: HistoryRequest) {}

  of(subject: string): Series {
    paintTrigger.follow();
    return this.series.get(subject) ?? NO_POINTS;
  }

  async refresh(): Promise<void> {
    if (this.isFetching) return;
    this.isFetching = true;
    const { measure, subjects, phase, limit } = this.request;
    try {
      const query = { measure, subject: subjects?.join(), phase, limit, from: this.fetchedUntil };
      this.takeFetched(await get<HistoryResponse>('history', query));
      this.problem = undefined;
    } catch (error) {
      this.problem = explainFailure(error);
    }
    this.isFetching = false;
    this.isLoaded = true;
    paintTrigger.request();
  }

  takeClose({ time, readings }: ReadingBatch): void {
    const { measure, subjects, phase } = this.request;
    if (phase === 'intraday') return;
    const timeMs = Date.parse(time);
    for (const reading of readings) {
      if (reading.measure !== measure || (subjects && !subjects.includes(reading.subject)))
        continue;
      this.seriesOf(reading.subject).put(timeMs, reading.value, reading.standardError);
    }
  }

  private takeFetched({ series }: HistoryResponse): void {
    for (const { subject, points } of series) {
      const kept = this.seriesOf(subject);
      for (const { time, value, standardError } of points) {
        kept.put(Date.parse(time), value, standardError);
        if (time > (this.fetchedUntil ?? '')) this.fetchedUntil = time;
      }
    }
  }

  private seriesOf(subject: string): Series {
    let series = this.series.get(subject);
    if (!series) this.series.set(subject, (series = new Series(this.request.limit)));
    return series;
  }
}

/** Components that ask for the same history share it. */
const shared = new Map<string, History>();

function refreshAll(phase: Phase): void {
  for (const history of shared.values()) {
    if ((history.request.phase ?? 'close') === phase) void history.refresh();
  }
}
closeTrigger.count.subscribe(() => refreshAll('close'));
tickTrigger.count.subscribe(() => refreshAll('intraday'));

export function takeClose(batch: ReadingBatch): void {
  for (const history of shared.values()) history.takeClose(batch);
}

export function useHistories(requests: readonly HistoryRequest[]): History[] {
  const keys = requests.map(({ measure, subjects, phase = 'close', limit }) =>
    JSON.stringify([epoch.value, measure, subjects, phase, limit]),
  );
  const histories = useMemo(
    () =>
      keys.map((key, place) => {
        const history = shared.get(key) ?? new History(requests[place]);
        shared.set(key, history);
        if (history.users++ === 0) void history.refresh();
        return history;
      }),
    [keys.join()],
  );
  useEffect(
    () => () => {
      histories.forEach((history, place) => --history.users === 0 && shared.delete(keys[place]));
    },
    [histories],
  );
  useLive(
    requests.map(({ measure }) => measure),
    requests.every(({ subjects }) => subjects)
      ? requests.flatMap(({ subjects }) => subjects ?? [])
      : undefined,
  );
  return histories;
}

export function useHistory(request: HistoryRequest): History {
  return useHistories([request])[0];
}
