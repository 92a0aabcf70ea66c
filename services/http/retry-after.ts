/** The wait that a Retry-After header asks for, in seconds or as a date. */
export function retryAfterMs(header: string | null, now = Date.now()): number | undefined {
  const text = header ?? '';
  const waitMs = /^\d+$/.test(text) ? Number(text) * 1_000 : Date.parse(text) - now;
  return Number.isNaN(waitMs) ? undefined : Math.max(waitMs, 0);
}
