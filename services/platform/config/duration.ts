const UNITS_MS = [86_400_000, 3_600_000, 60_000, 1_000];

/** Reads a duration such as 90s, 1h30m or 7d. NaN if it is none. */
export function durationMs(text: string): number {
  const match = /^(?=.)(?:(\d+)d)?(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s)?$/.exec(text);
  if (!match) return NaN;
  return UNITS_MS.reduce((sum, unitMs, index) => sum + unitMs * Number(match[index + 1] ?? 0), 0);
}
