import type { PanelBuilder as TimeSeries } from '@grafana/grafana-foundation-sdk/timeseries';
import { HEALTH, INTRADAY } from '../../streams/messages/influx.ts';
import { dashboard } from './dashboard.ts';
import { OF_RUN } from './influxql.ts';
import { chart } from './panels.ts';

/** `lines` gives each line's name and its InfluxQL expression. */
function figures(
  title: string,
  description: string,
  unit: string,
  lines: Record<string, string>,
): TimeSeries {
  const queries = Object.entries(lines).map(([alias, expression]) => ({
    query:
      `SELECT ${expression} FROM "${INTRADAY}"."${HEALTH}" WHERE ${OF_RUN} AND $timeFilter ` +
      'GROUP BY time($__interval) fill(none)',
    alias,
  }));
  return chart({ title, description, unit, queries }).interval('5s').min(0);
}

const perSecond = (counter: string): string => `non_negative_derivative(max("${counter}"), 1s)`;

/** In the wall clock's time, whichever days a run is playing. */
export const health = dashboard('health', "the monitor's health", [
  figures('Lag', 'What waits for each role. It should keep returning to zero.', 'short', {
    'Sequencer, messages': 'max("lag_sequencer")',
    'Engine, events': 'max("lag_engine")',
    'History, batches': 'max("lag_history")',
  }),
  figures('Feed', 'Messages a second.', 'suffix:/s', {
    Ticks: perSecond('ticks_total'),
    Rejects: perSecond('rejects_total'),
  }),
  figures('Frame time', 'The mean time to evaluate a frame or a close.', 's', {
    Mean: 'mean("frame_seconds")',
  }),
  figures('Tick to alert', "From a frame's first tick to its alert's being in the log.", 's', {
    Mean: 'mean("tick_to_alert_seconds")',
  }),
  figures(
    'Failed fits',
    'Models that stand on earlier parameters or EWMA, or have none.',
    'short',
    {
      Models: 'max("failed_fits")',
    },
  ),
  figures('Alerts', "Published since the engine's process started.", 'short', {
    Alerts: 'max("alerts_total")',
  }),
]).time({ from: 'now-30m', to: 'now' });
