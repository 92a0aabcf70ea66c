import type { FastifyInstance, FastifyTypeProvider, RawServerDefault } from 'fastify';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Logger } from 'pino';
import Type, { type Static, type TObject, type TProperties, type TSchema } from 'typebox';
import { isMeasure, type MeasureName } from '../../streams/catalogue/index.ts';
import { shown } from '../../streams/schema/explain.ts';
import type { RuleKeeper } from '../alerts/rule-keeper.ts';
import type { History } from '../history/history.ts';
import type { Replay } from '../replay/replay.ts';
import type { Access } from './access/access.ts';
import type { Desk } from './desk.ts';
import { HttpError } from './http-error.ts';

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

/** What the routes serve from. */
export interface Backend {
  access: Access;
  desk: Desk;
  history: History;
  keepers?: readonly RuleKeeper[];
  replay?: Replay;
}

export type Routes = (api: Api, backend: Backend) => void;

const universe = Type.Optional(
  Type.String({ description: 'Needed only if the monitor has several universes.' }),
);

/** A query about one universe. A misspelt key is an error, not a filter that does nothing. */
export function query<Keys extends TProperties>(
  keys: Keys,
): TObject<Keys & { universe: typeof universe }> {
  return Type.Object({ universe, ...keys }, { additionalProperties: false });
}

export function commaList(text: string | undefined): string[] | undefined {
  return text?.split(',');
}

export function measureNamed(name: string): MeasureName {
  if (isMeasure(name)) return name;
  throw new HttpError(400, `There is no measure ${shown(name)}. GET /api/v1/measures lists them.`);
}
