import type { Api } from './api.ts';

const SWEEP_MS = 50;
const DRAIN_MS = 5_000;

/**
 * Closes the server once the requests under way are answered, or after `DRAIN_MS`. Left alone, it
 * would wait for each of their connections to reach its keep-alive timeout.
 */
export async function drain(api: Api): Promise<void> {
  const sweep = setInterval(() => api.server.closeIdleConnections(), SWEEP_MS);
  const deadline = setTimeout(() => api.server.closeAllConnections(), DRAIN_MS);
  try {
    await api.close();
  } finally {
    clearInterval(sweep);
    clearTimeout(deadline);
  }
}
