import Type, { type Static } from 'typebox';
import { count, described, orNull, text, time } from '../fields.ts';
import { response } from './parts.ts';

const receiverStatus = Type.Object({
  name: text,
  type: text,
  state: Type.Enum(['untried', 'ok', 'retrying', 'failing'], {
    description: 'It is `failing` once it has been `retrying` for its `alertAfterSeconds`.',
  }),
  troubles: Type.Array(Type.Enum(['alerts', 'heartbeats', 'refusal', 'reports']), {
    description: 'What it is not taking. A `refusal` is of an alert that still fires.',
  }),
  failingSince: orNull(time),
  taken: described(count, 'Requests that it has taken, since the run began.'),
  failed: described(count, 'Requests that it has refused, or not answered.'),
  givenUp: described(count, 'Alerts that it refused, and that are not offered again.'),
  lastTakenAt: orNull(time),
  lastFailure: orNull(
    Type.Object({ time, cause: described(text, "With the server's own words, if it gave any.") }),
  ),
});
export type ReceiverStatus = Static<typeof receiverStatus>;

export const receiversResponse = response('The receivers that are notified of this run.', {
  receivers: Type.Array(receiverStatus),
});
export type ReceiversResponse = Static<typeof receiversResponse>;
