import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Alert } from '../../../../streams/messages/alerts.ts';
import { dateTimeText } from '../../format/times.ts';
import { AlertState, stateOf } from '../../parts/alert-state.tsx';
import { Segments, Select } from '../../parts/choice.tsx';
import { SeverityMark } from '../../parts/severity.tsx';
import { Amount } from '../../parts/value.tsx';
import { alertLoader, MOST_ALERTS, openAlerts, rules } from '../../state/alerts.ts';
import { useResource } from '../../state/resource.ts';
import { param, setParams } from '../../state/route.ts';
import { alertTrigger } from '../../state/triggers.ts';
import { nameOf, sentenceCase } from '../../state/universe.ts';
import type { Column } from '../../tables/columns.ts';
import { textColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';

const FILTERS = ['severity', 'rule', 'subject'] as const;

/** The alerts that pass the link's filters, newest first. */
export function useListedAlerts(): { alerts: Alert[]; problem?: string } {
  const filter = Object.fromEntries(FILTERS.map((key) => [key, param(key)]));
  const key = JSON.stringify(filter);
  const { data = [], problem } = useResource(
    useMemo(() => alertLoader(filter), [key]),
    key,
    alertTrigger,
  );
  if (param('show') !== 'open') return { alerts: data.toReversed(), problem };
  const passes = (alert: Alert): boolean =>
    FILTERS.every((field) => (param(field) ?? alert[field]) === alert[field]);
  return { alerts: openAlerts().filter(passes) };
}

interface Props {
  alerts: Alert[];
  chosen?: string;
  whyEmpty: string;
}

export function AlertTable({ alerts, chosen, whyEmpty }: Props): VNode {
  return (
    <TablePanel<Alert>
      area="history"
      title="Alerts"
      meaning={
        alerts.length < MOST_ALERTS ? `${alerts.length} listed.` : `The newest ${MOST_ALERTS}.`
      }
      tools={<Filters />}
      rows={alerts}
      keyOf={({ id }) => id}
      selected={chosen}
      onSelect={choose}
      whyEmpty={whyEmpty}
      columns={columns()}
    />
  );
}

function choose({ id, time }: Alert): void {
  setParams({ alert: id, at: time });
}

function columns(): Column<Alert>[] {
  const open = new Map(openAlerts().map((alert) => [alert.episode, alert]));
  return [
    {
      id: 'time',
      label: 'Time',
      widthPx: 158,
      cell: ({ time }) => time,
      draw: (alert) => (
        <button class="link">
          <SeverityMark severity={alert.severity} />
          <time>{dateTimeText(alert.time)}</time>
        </button>
      ),
    },
    { id: 'severity', label: 'Severity', isHidden: true, cell: ({ severity }) => severity },
    textColumn('Subject', ({ subject }) => nameOf(subject)),
    textColumn('Rule', ({ rule }) => rule),
    ...(['value', 'threshold'] as const).map((field): Column<Alert> => ({
      id: field,
      label: sentenceCase(field),
      unit: '',
      widthPx: 88,
      cell: (alert) => alert[field],
      draw: (alert) => <Amount value={alert[field]} unit={alert.unit} />,
    })),
    {
      id: 'state',
      label: 'State',
      widthPx: 116,
      cell: (alert) => stateOf(alert, open.get(alert.episode)),
      draw: (alert) => <AlertState alert={alert} open={open.get(alert.episode)} />,
    },
    { id: 'summary', label: 'Summary', isHidden: true, cell: ({ summary }) => summary },
  ];
}

function Filters(): VNode {
  const known = rules.value.data?.rules ?? [];
  const options = {
    severity: ['critical', 'warning'].map((id) => ({ id, label: sentenceCase(id) })),
    rule: known.map(({ name }) => ({ id: name, label: name })),
    subject: [...new Set(known.flatMap(({ subjects }) => subjects))].map((id) => ({
      id,
      label: nameOf(id),
    })),
  };
  return (
    <>
      <Segments
        label="Which alerts"
        options={[
          { id: '', label: 'History' },
          { id: 'open', label: 'Open' },
        ]}
        chosen={param('show') ?? ''}
        onChoose={(show) => setParams({ show })}
      />
      {FILTERS.map((key) => (
        <Select
          key={key}
          label={`Filter by ${key}`}
          options={[{ id: '', label: `Any ${key}` }, ...options[key]]}
          chosen={param(key) ?? ''}
          onChoose={(id) => setParams({ [key]: id, alert: undefined, at: undefined })}
        />
      ))}
    </>
  );
}
