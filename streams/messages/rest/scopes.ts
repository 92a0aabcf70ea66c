export const SCOPES = ['read', 'ingest', 'operate'] as const;
export type Scope = (typeof SCOPES)[number];
