import { type Format, linkTo, type MessageContext } from './format.ts';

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
  alerts: (alerts, context) =>
    alerts.map((alert) => {
      const { rule, measure, subject, severity, summary, episode } = alert;
      const { now, receiver } = context;
      // Event time may run a little ahead of the clock, and an end in the future is no end.
      const past = (time: string): string => iso(Math.min(Date.parse(time), now));
      // A late breach may come with its end. Resolved at once, it would never be notified.
      const lapses = alert.status === 'firing' || (alert.late === true && !alert.corrected);
      return {
        labels: { alertname: rule, measure, subject, severity, ...originOf(context) },
        annotations: {
          summary,
          episode,
          value: String(alert.value),
          threshold: String(alert.threshold),
          simulated: String(alert.simulated),
        },
        startsAt: past(alert.firedAt),
        endsAt: lapses ? expiry(now, receiver.resendSeconds) : past(alert.time),
        generatorURL: linkTo(alert, context),
      };
    }),
  heartbeat: (context) => [
    {
      labels: { alertname: 'TailwatchHeartbeat', severity: 'none', ...originOf(context) },
      annotations: { summary: 'Fires for as long as the monitor works.' },
      startsAt: iso(context.now),
      endsAt: expiry(context.now, context.receiver.heartbeatSeconds ?? 0),
      generatorURL: context.pageUrl,
    },
  ],
};

/** A replay's alert must never resolve the live one of the same rule. */
function originOf({ universe, replay, test }: MessageContext): object {
  return { universe, ...(replay && { replay: 'true' }), ...(test && { test: 'true' }) };
}

function expiry(now: number, repeatSeconds: number): string {
  return iso(now + REPEATS_OF_GRACE * repeatSeconds * 1000);
}

function iso(time: number): string {
  return new Date(time).toISOString();
}
