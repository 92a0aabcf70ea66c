/**
 * A stand-in for InfluxDB 2, after the source of 2.7.12: `http/legacy/`, `http/delete_handler.go`,
 * `dbrp/`, `tenant/` and `v1/coordinator/statement_executor.go`. The points are in a real 1.x, where
 * each bucket is a database.
 */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { influxRows } from './influx.ts';

const newId = () => randomBytes(8).toString('hex');
const fault = (status, code, message) => [status, { code, message }];
const result = (more) => [200, { results: [{ statement_id: 0, ...more }] }];
const table = (columns, values) => result({ series: [{ columns, values }] });

/** Serves `answer`'s `[status, JSON, headers]` on loopback, until the test ends. */
export async function serveAnswers(answer) {
  const server = createServer(async (request, response) => {
    const [status, json, headers] = await answer(request, await text(request));
    response.writeHead(status, { 'content-type': 'application/json', ...headers });
    response.end(json && JSON.stringify(json));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Set up as the docs say. A test may change `buckets`, `mappings` and `users` at any time. */
export async function standInForInflux2(storeUrl) {
  const [orgID, token] = [newId(), newId()];
  const bucket = (name, everySeconds) => {
    const retentionRules = [{ type: 'expire', everySeconds }];
    return { id: newId(), orgID, name, retentionRules, read: true, write: true };
  };
  const closes = bucket('tailwatch', 0);
  const intraday = bucket('tailwatch/intraday', 90 * 86_400);
  const replayed = bucket('tailwatch/replayed', 0);
  const mappings = Object.entries({ autogen: closes, intraday, replayed }).map(([rp, { id }]) => {
    return {
      orgID,
      database: 'tailwatch',
      retention_policy: rp,
      default: rp === 'autogen',
      bucketID: id,
    };
  });
  const state = { buckets: [closes, intraday, replayed], mappings, users: [], written: 0 };
  // Apart, so that SHOW and DELETE reach no other.
  const store = ({ id }) => `b${id}`;
  for (const each of state.buckets) {
    await influxRows(storeUrl, `CREATE DATABASE ${store(each)} WITH SHARD DURATION 520w`);
  }
  const bucketOf = (id) => state.buckets.find((each) => each.id === id);
  const visible = (db) =>
    state.mappings.filter((each) => each.database === db && bucketOf(each.bucketID)?.read);
  const mapped = (db, rp) =>
    bucketOf(
      visible(db).find((each) => (rp ? each.retention_policy === rp : each.default))?.bucketID,
    );

  const routes = {
    '/api/v2/buckets': ({ id, name, offset = 0, limit = 20 }) => {
      const page = state.buckets
        .filter((each) => (!id || each.id === id) && (!name || each.name === name))
        .slice(+offset, +offset + +limit);
      return [200, { buckets: page.filter(({ read }) => read) }];
    },
    '/api/v2/dbrps': (query) =>
      query.orgID
        ? [200, { content: visible(query.db).filter((each) => each.orgID === query.orgID) }]
        : fault(400, 'invalid', "either 'org' or 'orgID' must be provided"),
    '/api/v2/delete': async ({ bucketID }, body) => {
      const { start, stop, predicate } = JSON.parse(body);
      const term = /(\w+)="((?:[^"\\]|\\")*)"(?: AND |$)/g;
      if (predicate.replace(term, '') !== '') return fault(400, 'invalid', 'bad predicate');
      const terms = Array.from(predicate.matchAll(term), ([, key, value]) => {
        const literal = value.replaceAll('\\"', '"').replaceAll("'", "\\'");
        return [key, literal];
      });
      const { _measurement: name, ...tags } = Object.fromEntries(terms);
      const where = Object.entries(tags).map(([key, value]) => `"${key}" = '${value}'`);
      where.push(`time >= '${start}'`, `time <= '${stop}'`);
      const statement = `DELETE ${name ? `FROM "${name}" ` : ''}WHERE ${where.join(' AND ')}`;
      await influxRows(storeUrl, statement, { db: store(bucketOf(bucketID)) });
      return [204];
    },
    '/write': async ({ db, rp, precision = 'ns' }, body) => {
      const target = mapped(db, rp);
      if (!target) return fault(404, 'not found', 'no dbrp mapping found');
      if (!target.write) return fault(403, 'forbidden', 'insufficient permissions for write');
      state.written += body.length;
      const url = `${storeUrl}/write?db=${store(target)}&precision=${precision}`;
      const answer = await fetch(url, { method: 'POST', body });
      if (answer.ok) return [204];
      const message = `failure writing points to database: ${(await answer.json()).error}`;
      return fault(422, 'unprocessable entity', message);
    },
    '/query': async (query, body) => {
      const { db, q, ...rest } = { ...query, ...Object.fromEntries(new URLSearchParams(body)) };
      const lacking = /^(CREATE|ALTER|DROP SERIES|SHOW USERS)/.exec(q);
      if (lacking) return result({ error: `not implemented: ${lacking[0]}` });
      if (q === 'SHOW DATABASES')
        return table(['name'], visible('tailwatch').length ? [['tailwatch']] : []);
      if (q.startsWith('SHOW RETENTION POLICIES')) {
        const rows = visible(db).map((each) => [each.retention_policy, '0s', each.default]);
        return table(['name', 'duration', 'default'], rows);
      }
      const inStore = (_, rp) => `${store(mapped(db, rp))}.autogen.`;
      const form = {
        ...rest,
        db: store(mapped(db)),
        q: q.replace(/"(intraday|replayed)"\./g, inStore),
      };
      const answer = await fetch(`${storeUrl}/query`, {
        method: 'POST',
        body: new URLSearchParams(form),
      });
      const json = await answer.json();
      // A DELETE that succeeds sends no result.
      return [answer.status, q.startsWith('DELETE') && !json.results[0].error ? {} : json];
    },
  };

  const isSignedIn = (path, authorization = '') => {
    if (authorization === `Token ${token}`) return true;
    if (path.startsWith('/api/') || !authorization.startsWith('Basic ')) return false;
    const [user, password] = atob(authorization.slice(6)).split(':');
    return !state.users.includes(user) && password === token;
  };
  const url = await serveAnswers((request, body) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    if (pathname === '/ping') return [204, undefined, { 'x-influxdb-version': 'v2.7.12' }];
    return isSignedIn(pathname, request.headers.authorization)
      ? routes[pathname](Object.fromEntries(searchParams), body)
      : fault(401, 'unauthorized', 'unauthorized access');
  });
  return Object.assign(state, { url, token, closes, intraday, replayed });
}
