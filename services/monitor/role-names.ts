export const ROLE_NAMES = ['sequencer', 'engine', 'history', 'gateway', 'notifier'] as const;

export type RoleName = (typeof ROLE_NAMES)[number];
