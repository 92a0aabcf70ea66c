import type { VNode } from 'preact';
import type { RuleStatus } from '../../../../streams/messages/alert-book.ts';
import { Segments } from '../../parts/choice.tsx';
import { SeverityMark } from '../../parts/severity.tsx';
import { rules } from '../../state/alerts.ts';
import { param, setParams } from '../../state/route.ts';
import { textColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';
import { Silences } from './silences.tsx';

export function RulesAndSilences(): VNode {
  const book = param('book') ?? '';
  const tools = (
    <Segments
      label="Rules or silences"
      options={[
        { id: '', label: 'Rules' },
        { id: 'silences', label: 'Silences' },
      ]}
      chosen={book}
      onChoose={(chosen) => setParams({ book: chosen })}
    />
  );
  return book === 'silences' ? <Silences tools={tools} /> : <Rules tools={tools} />;
}

function Rules({ tools }: { tools: VNode }): VNode {
  const { data, problem } = rules.value;
  return (
    <TablePanel<RuleStatus>
      area="rules"
      title="Rules"
      meaning={
        data?.error
          ? `The rules file was refused, so these stay in force. ${data.error}`
          : 'Those in force now.'
      }
      tools={tools}
      rows={data?.rules ?? []}
      keyOf={({ name }) => name}
      order="-firing"
      whyEmpty={problem ?? 'There are no rules.'}
      columns={[
        {
          id: 'name',
          label: 'Rule',
          widthPx: 240,
          cell: ({ name }) => name,
          draw: ({ name, severity }) => (
            <span class="marked">
              <SeverityMark severity={severity} />
              {name}
            </span>
          ),
        },
        textColumn('Condition', ({ description, inert }) => inert ?? description),
        {
          id: 'firing',
          label: 'Firing',
          unit: '',
          widthPx: 64,
          cell: ({ firing }) => firing.length,
        },
        {
          id: 'missing',
          label: 'No data',
          unit: '',
          widthPx: 72,
          cell: ({ missing }) => missing.length,
        },
      ]}
    />
  );
}
