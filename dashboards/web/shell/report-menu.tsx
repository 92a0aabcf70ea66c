import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Period } from '../../../streams/messages/rest/report.ts';
import { getFile } from '../api/client.ts';
import { download } from '../format/download.ts';
import { Select } from '../parts/choice.tsx';
import { Icon } from '../parts/icon.tsx';
import { Problem } from '../parts/problem.tsx';
import { useAction } from '../parts/use-action.ts';

const PERIODS: { id: Period; label: string }[] = [
  { id: 'day', label: 'Last close' },
  { id: 'week', label: 'Week to the last close' },
  { id: 'month', label: 'Month to the last close' },
];

export function ReportMenu(): VNode {
  const [period, setPeriod] = useState<Period>('day');
  const { run, isBusy, problem } = useAction();
  const button = (format: string, label: string): VNode => (
    <button
      disabled={isBusy}
      onClick={() => run(() => getFile('report', { period, format }).then(download))}
    >
      <Icon name="download" /> {label}
    </button>
  );
  return (
    <>
      <button popovertarget="report-menu">Report</button>
      <div id="report-menu" class="report-menu" popover="auto">
        <Select
          label="The report's period"
          options={PERIODS}
          chosen={period}
          onChoose={setPeriod}
        />
        {button('html', 'Page to print')}
        {button('xlsx', 'Tables for a spreadsheet')}
        <Problem text={problem} />
      </div>
    </>
  );
}
