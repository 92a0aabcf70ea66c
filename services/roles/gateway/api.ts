import type { FastifyInstance, FastifyTypeProvider, RawServerDefault } from 'fastify';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Logger } from 'pino';
import type { Static, TSchema } from 'typebox';
import { isMeasure, type MeasureName } from '../../../streams/measures/catalogue.ts';
import type { HistoryReader } from '../../../streams/messages/history.ts';
import type { FeedResponse } from '../../../streams/messages/rest/feed.ts';
import type { ReplayControl, ReplayStatus } from '../../../streams/messages/rest/replay.ts';
import type { ReportRequest, WrittenReport } from '../../../streams/messages/rest/report.ts';
import { shown } from '../../../streams/schema/explain.ts';
import type { Access } from './access/access.ts';
import { HttpError } from './http-error.ts';
import type { RulesWatcher } from './rules-watcher.ts';
import type { HostedRun } from './run-view.ts';
import type { ServedRuns } from './served-runs.ts';

/** Gives a request the types of its route's schemas. */
export interface SchemaTypes extends FastifyTypeProvider {
  validator: this['schema'] extends TSchema ? Static<this['schema']> : unknown;
  serializer: unknown;
}

export type Api = FastifyInstance<
  RawServerDefault,
  IncomingMessage,
  ServerResponse,
  Logger,
  SchemaTypes
>;

export interface ControlledReplay {
  status(): ReplayStatus;
  /** Throws an InputError if it cannot. */
  obey(control: ReplayControl): void;
}

/** What the routes serve from. The monitor hands in what belongs to other roles. */
export interface Backend {
  access: Access;
  served: ServedRuns;
  history: HistoryReader;
  feedStatusOf: (run: HostedRun) => Promise<FeedResponse>;
  reportOn: (run: HostedRun, request: ReportRequest) => Promise<WrittenReport>;
  watchers?: readonly RulesWatcher[];
  replay?: ControlledReplay;
}

export type Routes = (api: Api, backend: Backend) => void;

export function commaList(text: string | undefined): string[] | undefined {
  return text?.split(',');
}

export function measureNamed(name: string): MeasureName {
  if (isMeasure(name)) return name;
  throw new HttpError(400, `There is no measure ${shown(name)}. GET /api/v1/measures lists them.`);
}
