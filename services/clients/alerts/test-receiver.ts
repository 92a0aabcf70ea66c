import { randomUUID } from 'node:crypto';
import { NO_EXPLANATION } from '../../../streams/alerts/explain.ts';
import { utcDate } from '../../../streams/dates.ts';
import type { Alert, Severity } from '../../../streams/messages/alerts.ts';
import { FORMAT_VERSION } from '../../../streams/messages/fields.ts';
import { SYSTEM } from '../../../streams/messages/universe.ts';
import { readConfig } from '../../config/config.ts';
import { Failure } from '../../platform/errors.ts';
import { withFinalSlash } from '../../platform/network/http.ts';
import { ReceiverClient } from '../../roles/notifier/receiver-client.ts';
import { readReceivers } from '../../roles/notifier/receivers.ts';

const ORIGIN = { universe: 'test', run: 'test', replay: false };
const RULE = 'tailwatch-test';

/** Sends one notification as the notifier would, and says what came back. */
export async function testReceiver(name: string, configPath: string): Promise<void> {
  const { receivers = [], server } = readConfig(configPath);
  const [receiver] = readReceivers(receivers, [name], process.env, configPath);
  const pageUrl = withFinalSlash(server?.publicUrl ?? 'http://127.0.0.1:8080');
  const origin = { ...ORIGIN, pageUrl, test: true };
  const client = new ReceiverClient(receiver, origin, new AbortController().signal);
  const { isTaken, isPartial, text } = await (client.format.alerts
    ? client.sendAlerts([testAlert(receiver.only.severities?.at(0) ?? 'warning')])
    : client.sendHeartbeat());
  if (!isTaken) throw new Failure(`${name} did not take the test: ${text}.`);
  if (isPartial) throw new Failure(`${name} did not take the test for everyone: ${text}.`);
  console.log(`${name} took the test: ${text}.`);
}

/** It has every field of a real one, so that the receiver's own parsing is tested too. */
function testAlert(severity: Severity): Alert {
  const now = Date.now();
  const [time, episode] = [new Date(now).toISOString(), `test/${randomUUID()}`];
  return {
    type: 'alert',
    version: FORMAT_VERSION,
    ...ORIGIN,
    seq: 1,
    cursor: '0',
    id: `${episode}/firing`,
    episode,
    group: episode,
    rule: RULE,
    measure: 'feed_silence',
    subject: SYSTEM,
    status: 'firing',
    resolution: null,
    severity,
    summary: 'This is a test of a Tailwatch receiver. Nothing is wrong.',
    test: 'level',
    direction: 'above',
    value: 0,
    threshold: 0,
    clearLevel: 0,
    unit: 'seconds',
    time,
    firedAt: time,
    date: utcDate(now),
    phase: 'intraday',
    simulated: false,
    explanation: NO_EXPLANATION,
    link: '/#/health',
    heldBackBy: null,
    silencedBy: null,
  };
}
