import { type Format, linkTo, type Occasion } from './format.ts';

/** An alert outlives this many repeats, so that one that is lost does not resolve it. */
const REPEATS_OF_GRACE = 4;
const PATH = '/api/v2/alerts';

export const alertmanager: Format = {
  forgets: true,
  endpoint(address) {
    const url = new URL(address);
    if (!url.pathname.endsWith(PATH)) url.pathname = url.pathname.replace(/\/*$/, PATH);
    return url.href;
  },
  alerts: (alerts, occasion) =>
    alerts.map((alert) => {
      const { rule, measure, subject, severity, summary, episode } = alert;
      const { now, receiver } = occasion;
      // Event time may run a little ahead of the clock, and an end in the future is no end.
      const past = (time: string): string => iso(Math.min(Date.parse(time), now));
      return {
        labels: { alertname: rule, measure, subject, severity, ...originOf(occasion) },
        annotations: {
          summary,
          episode,
          value: String(alert.value),
          threshold: String(alert.threshold),
          simulated: String(alert.simulated),
        },
        startsAt: past(alert.firedAt),
        endsAt: alert.status === 'firing' ? expiry(now, receiver.resendSeconds) : past(alert.time),
        generatorURL: linkTo(alert, occasion),
      };
    }),
  heartbeat: (occasion) => [
    {
      labels: { alertname: 'TailwatchHeartbeat', severity: 'none', ...originOf(occasion) },
      annotations: { summary: 'Fires for as long as the monitor works.' },
      startsAt: iso(occasion.now),
      endsAt: expiry(occasion.now, occasion.receiver.heartbeatSeconds ?? 0),
      generatorURL: occasion.pageUrl,
    },
  ],
};

/** A replay's alert must never resolve the live one of the same rule. */
function originOf({ universe, replay }: Occasion): object {
  return replay ? { universe, replay: 'true' } : { universe };
}

function expiry(now: number, repeatSeconds: number): string {
  return iso(now + REPEATS_OF_GRACE * repeatSeconds * 1000);
}

function iso(time: number): string {
  return new Date(time).toISOString();
}
