import { isAction } from '../../../streams/alerts/evaluate.ts';
import { type Action, MATCH_KEYS } from '../../../streams/messages/actions.ts';
import { csvLine } from '../../../streams/messages/csv.ts';
import type { LogEvent } from '../../../streams/messages/events.ts';
import type { AuditEntry } from '../../../streams/messages/rest/actions.ts';
import type { Rule } from '../../../streams/messages/rules.ts';
import { LIVE_RUN } from '../../../streams/messages/runs.ts';
import {
  FIRM_CHANGES,
  type FirmChange,
  FirmChanges,
  isFromDataset,
} from '../../log/firm-changes.ts';
import { type RunLog, takeNewEvents } from '../../log/log.ts';
import { loadSetup } from '../../log/saved.ts';

const COLUMNS = [
  'at',
  'eventTime',
  'action',
  'by',
  'token',
  'reason',
  'target',
  'details',
  'run',
  'seq',
] as const satisfies (keyof AuditEntry)[];

/** What has been picked out of a run's journal, which is mostly closes and so is read only once. */
interface Picked {
  seq: number;
  events: { event: LogEvent; changes: FirmChange[] }[];
  firms: FirmChanges;
}

type Unplaced = Omit<AuditEntry, 'eventTime' | 'run' | 'seq'>;

const picked = new WeakMap<RunLog, Picked>();

/** What operators did in these runs, and which firms came and went, oldest first. A jump back undoes nothing here. */
export async function auditTrail(logs: readonly RunLog[]): Promise<AuditEntry[]> {
  const entries: AuditEntry[] = [];
  let rules: Rule[] = [];
  for (const log of logs) {
    const joined = new Set((await loadSetup(log))?.joined?.map(({ id }) => id));
    for (const { event, changes } of await auditedEvents(log)) {
      const eventTime = event.time > 0 ? new Date(event.time).toISOString() : null;
      const place = { eventTime, run: log.key.run, seq: event.seq };
      if (isAction(event)) entries.push({ ...entryOf(event), ...place });
      for (const change of changes) {
        for (const entry of firmEntries(event, change, joined))
          entries.push({ ...entry, ...place });
      }
      if (event.type !== 'rules') continue;
      const { at = null, by = 'start-up', token = null } = event;
      const details = differences(rules, event.rules);
      const loading = { action: 'load_rules', at, by, token, reason: '', target: null } as const;
      if (details) entries.push({ ...loading, details, ...place });
      rules = event.rules;
    }
  }
  return entries;
}

export function auditCsv(entries: readonly AuditEntry[]): string {
  return [COLUMNS, ...entries.map((entry) => COLUMNS.map((key) => entry[key]))]
    .map(csvLine)
    .join('');
}

async function auditedEvents(log: RunLog): Promise<Picked['events']> {
  const known = picked.get(log) ?? { seq: 0, events: [], firms: new FirmChanges() };
  picked.set(log, known);
  await takeNewEvents(log, known, (event) => {
    const changes = log.key.run === LIVE_RUN ? known.firms.in(event) : [];
    if (isAction(event) || event.type === 'rules' || changes.length > 0) {
      known.events.push({ event, changes });
    }
  });
  return known.events;
}

/** `joined` are the firms that came by the feed. */
function firmEntries(
  event: LogEvent,
  { kind, firms }: FirmChange,
  joined: ReadonlySet<string>,
): Unplaced[] {
  const action = kind === 'added' || kind === 'reentered' ? 'add_firm' : 'remove_firm';
  const at = event.takenAt === undefined ? null : new Date(event.takenAt).toISOString();
  return firms.map((target) => {
    const isAtStart = event.type === 'universe' ? !joined.has(target) : isFromDataset(event);
    const by = isAtStart ? 'start-up' : 'feed';
    return { action, at, by, token: null, reason: '', target, details: FIRM_CHANGES[kind] };
  });
}

function entryOf(action: Action): Unplaced {
  const { type, at, by, token = null, reason } = action;
  const entry = { action: type, at, by, token, reason, details: '' };
  if (action.type === 'acknowledge') return { ...entry, target: action.alert };
  if (action.type === 'end_silence') return { ...entry, target: action.silence };
  const matches = MATCH_KEYS.flatMap((key) => (action[key] ? `${key}=${action[key]}` : []));
  return { ...entry, target: action.id, details: `${matches.join(' ')} until ${action.until}` };
}

function differences(before: readonly Rule[], after: readonly Rule[]): string {
  const [was, is] = [before, after].map(
    (rules) => new Map(rules.map((rule) => [rule.name, JSON.stringify(rule)])),
  );
  const names = {
    added: [...is.keys()].filter((name) => !was.has(name)),
    changed: [...is.keys()].filter((name) => was.has(name) && was.get(name) !== is.get(name)),
    removed: [...was.keys()].filter((name) => !is.has(name)),
  };
  return Object.entries(names)
    .flatMap(([verb, list]) => (list.length > 0 ? `${verb} ${list.join(', ')}` : []))
    .join('; ');
}
