import { type Action, MATCH_KEYS, type SilenceRequest } from '../messages/actions.ts';
import type { Alert, Muting } from '../messages/alerts.ts';
import { SYSTEM } from '../messages/universe.ts';
import { standsAbove } from './rule.ts';
import { type AlertState, openEpisodes } from './state.ts';

/** Older ones are only in the audit trail. */
const KEPT_PAST_SILENCES = 200;

/** An action that comes too late, such as for an alert that has resolved, changes nothing. */
export function act(state: AlertState, action: Action): void {
  state.edition += 1;
  if (action.type === 'acknowledge') {
    const { type, alert, ...signature } = action;
    const watch = openEpisodes(state).find(({ firing }) => firing.alert.id === alert);
    if (watch) watch.firing.acknowledgement = signature;
  } else if (action.type === 'start_silence') {
    const { type, ...request } = action;
    const past = state.silences.filter((silence) => silence.state !== 'active');
    const dropped = new Set(past.slice(0, -KEPT_PAST_SILENCES));
    state.silences = state.silences.filter((each) => !dropped.has(each) && each.id !== action.id);
    state.silences.push({ ...request, state: 'active', ended: null });
  } else {
    const { type, silence: id, ...signature } = action;
    const silence = state.silences.find((each) => each.id === id && each.state === 'active');
    if (silence) Object.assign(silence, { state: 'ended', ended: signature });
  }
}

export function expireSilences(state: AlertState): void {
  for (const silence of state.silences) {
    if (silence.state !== 'active' || Date.parse(silence.until) > state.clock) continue;
    silence.state = 'expired';
    state.edition += 1;
  }
}

export function mutingOf(state: AlertState, alert: Alert): Muting {
  const warning = state.rules.find(({ name }) => name === alert.rule);
  const holder = state.rules.find((critical) => {
    const watches = state.watches.get(critical.name);
    const isOverAll = critical.holdsBack.includes(alert.rule) && watches?.get(SYSTEM)?.firing;
    const isFiring = isOverAll || watches?.get(alert.subject)?.firing;
    return warning && isFiring && standsAbove(critical, warning);
  });
  const silence = state.silences.find((each) => each.state === 'active' && covers(each, alert));
  return { heldBackBy: holder?.name ?? null, silencedBy: silence?.id ?? null };
}

function covers(silence: SilenceRequest, alert: Alert): boolean {
  return MATCH_KEYS.every((key) => silence[key] === undefined || silence[key] === alert[key]);
}
