/** The roles that every run needs. */
export const ROLE_NAMES = ['sequencer', 'engine', 'history', 'gateway', 'notifier'] as const;

/** A live run may have sources too. */
export const LIVE_ROLE_NAMES = ['sources', ...ROLE_NAMES] as const;

export type RoleName = (typeof LIVE_ROLE_NAMES)[number];

export function needsOthers(roles: readonly RoleName[]): boolean {
  return ROLE_NAMES.some((name) => !roles.includes(name));
}
