import type { Alert } from '../../../streams/messages/alerts.ts';
import type { AlertsResponse } from '../../../streams/messages/rest/alerts.ts';
import type { RunView } from './run-view.ts';

const PAGE = 1_000;

export interface Search {
  since: number;
  limit: number;
  /** Keeps the last that match, not the first. */
  newest?: boolean;
  matches: (alert: Alert) => boolean;
}

/** The alerts of the current run's past, oldest first. */
export async function pastAlerts(view: RunView, search: Search): Promise<AlertsResponse> {
  const { since, limit, newest, matches } = search;
  // What happened between two days may be on both sides of a jump back.
  const found = new Map<string, Alert>();
  let more = false;
  for (let seq = since; ;) {
    const page = await view.alerts.after(seq, PAGE);
    if (page.length === 0) return { alerts: [...found.values()], more };
    for (const alert of page.filter((each) => view.stands(each) && matches(each))) {
      found.delete(alert.id);
      more ||= found.size === limit;
      if (more && !newest) return { alerts: [...found.values()], more };
      if (found.size === limit) found.delete(found.keys().next().value ?? '');
      found.set(alert.id, alert);
    }
    seq = page[page.length - 1].seq;
  }
}
