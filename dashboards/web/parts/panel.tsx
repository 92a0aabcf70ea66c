import type { ComponentChildren, VNode } from 'preact';
import { downloadCsv, type Sheet } from '../format/download.ts';
import { Icon } from './icon.tsx';

export interface PanelHeading {
  title: string;
  /** One line on what the panel shows. */
  meaning?: string;
  /** Controls, beside the title. */
  tools?: ComponentChildren;
  /** The panel's name in its view's grid. */
  area?: string;
}

interface Props extends PanelHeading {
  kind?: 'chart' | 'table';
  /** What the panel shows, for export. */
  sheet?: () => Sheet;
  children: ComponentChildren;
}

export function Panel({ title, meaning, tools, area, kind, sheet, children }: Props): VNode {
  return (
    <section class={`panel ${kind ? `panel-${kind}` : ''}`} data-area={area} aria-label={title}>
      <header>
        <div class="panel-heading">
          <h2>{title}</h2>
          {meaning && <p title={meaning}>{meaning}</p>}
        </div>
        {tools && <div class="panel-tools">{tools}</div>}
        {sheet && (
          <button
            class="quiet"
            title="Export as CSV"
            aria-label={`Export ${title} as CSV`}
            onClick={() => downloadCsv(title, sheet())}
          >
            <Icon name="download" />
          </button>
        )}
      </header>
      {children}
    </section>
  );
}

export function Empty({ children }: { children: ComponentChildren }): VNode {
  return <p class="empty">{children}</p>;
}
