import rateLimit from '@fastify/rate-limit';
import type { FastifyRequest } from 'fastify';
import type { Api } from '../api.ts';
import { HttpError } from '../http-error.ts';

/** Rates are counted in windows of this length, so a burst may hold that many seconds' worth. */
export const WINDOW_SECONDS = 5;
const MOST_CALLERS = 10_000;

/** Returns a check that refuses a request if its caller, at its address, has sent too many. */
export async function rateCheck(
  api: Api,
  perSecond: number,
): Promise<(request: FastifyRequest) => Promise<void>> {
  await api.register(rateLimit, {
    global: false,
    max: perSecond * WINDOW_SECONDS,
    timeWindow: WINDOW_SECONDS * 1000,
    cache: MOST_CALLERS,
    keyGenerator: ({ caller, ip }) => `${caller.name ?? ''} ${ip}`,
  });
  const count = api.createRateLimit();
  return async (request) => {
    const usage = await count(request);
    if (usage.isAllowed || !usage.isExceeded) return;
    const message = `The limit is ${perSecond} requests a second. Send it again.`;
    throw new HttpError(429, message, { 'retry-after': String(usage.ttlInSeconds) });
  };
}
