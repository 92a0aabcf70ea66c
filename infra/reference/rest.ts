import { bullets, code, eitherOf, escaped, linkTo, type Page, table } from './markdown.ts';
import { readRoutes, type Route } from './openapi-routes.ts';
import { type Key, keysOf } from './schema-keys.ts';
import { valuesOf } from './schema-words.ts';

const INTRODUCTION = [
  'A running monitor serves these routes, by default at `http://127.0.0.1:8080`. `GET /api/v1/openapi.json` describes every request and answer in full. [Using the API](api.md) covers errors, sending ticks, the WebSocket and limits.',
  "The scope is what a caller's token must allow; see [security](../security.md). If the monitor has several universes, add `?universe=<id>` to any route that is about one.",
];

export const restPage: Page = {
  path: 'docs/reference/rest.md',
  title: 'REST routes',
  source: "the gateway's OpenAPI document",
  async blocks() {
    const routes = (await readRoutes()).map((route) => ({ route, inputs: inputsOf(route) }));
    const rows = routes.map(({ route, inputs }) => [
      inputs.length > 0 ? linkTo(nameOf(route), code(nameOf(route))) : code(nameOf(route)),
      scopeOf(route),
      route.summary ?? '',
    ]);
    return [
      ...INTRODUCTION,
      table(['Route', 'Scope', 'Summary'], rows),
      '## Parameters',
      ...routes
        .filter(({ inputs }) => inputs.length > 0)
        .flatMap(({ route, inputs }) => [`### ${nameOf(route)}`, ...inputs]),
    ];
  },
};

const nameOf = ({ method, path }: Route): string => `${method} ${path}`;

function scopeOf({ security = [] }: Route): string {
  return eitherOf(security.flatMap(({ token = [] }) => token).map(code)) || 'none';
}

/** The blocks on what a route takes, besides `universe`. */
function inputsOf({ parameters = [], requestBody }: Route): string[] {
  const keysIn = (place: string): Key[] =>
    parameters
      .filter((parameter) => parameter.in === place && parameter.name !== 'universe')
      .map(({ name, required = false, description, schema }) => ({
        path: name,
        schema: { ...schema, description },
        isRequired: required,
      }));
  const body = requestBody?.content['application/json'].schema;
  // A choice of messages, each with keys of its own.
  if (body?.anyOf)
    return ['The body holds messages of the feed. See [sending ticks](api.md#sending-ticks).'];
  const places = { path: keysIn('path'), query: keysIn('query'), 'JSON body': keysOf(body ?? {}) };
  return Object.entries(places).flatMap(([place, keys]) =>
    keys.length > 0 ? [`In the ${place}:`, bullets(keys.map(itemOf))] : [],
  );
}

function itemOf({ path, schema, isRequired }: Key): string {
  const item = `${code(path)} (${valuesOf(schema)}${isRequired ? '; required' : ''})`;
  return schema.description ? `${item}: ${escaped(schema.description)}` : item;
}
