import { computed, signal } from '@preact/signals';

export type Params = Record<string, string | undefined>;

/** All that a link restores, spelled `#/view?key=value`. */
interface Route {
  view: string;
  params: URLSearchParams;
}

function parse(hash: string): Route {
  const [, view = '', search = ''] = /^#\/?([^?]*)\??(.*)$/.exec(hash) ?? [];
  return { view: view || 'overview', params: new URLSearchParams(search) };
}

const route = signal(parse(location.hash));
addEventListener('hashchange', () => (route.value = parse(location.hash)));

export const currentView = computed(() => route.value.view);
export const universeId = computed(() => param('universe'));

export function param(key: string): string | undefined {
  return route.value.params.get(key) ?? undefined;
}

/** The link to a view of the same universe. */
export function linkTo(view: string, params: Params = {}): string {
  const entries = Object.entries({ universe: universeId.value, ...params });
  const given = entries.filter((entry): entry is [string, string] => Boolean(entry[1]));
  const search = new URLSearchParams(given).toString();
  return `#/${view}${search && `?${search}`}`;
}

/** Changes the current view's parameters, without a new entry in the browser's history. */
export function setParams(changes: Params): void {
  const { view, params } = route.peek();
  const hash = linkTo(view, { ...Object.fromEntries(params), ...changes });
  history.replaceState(null, '', hash);
  route.value = parse(hash);
}
