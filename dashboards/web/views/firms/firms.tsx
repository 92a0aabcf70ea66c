import type { VNode } from 'preact';
import { FirmTable } from './firm-table.tsx';

export function Firms(): VNode {
  return (
    <div class="view">
      <FirmTable />
    </div>
  );
}
