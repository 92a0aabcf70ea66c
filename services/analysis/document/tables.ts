import { type Content, html, type Markup } from './markup.ts';

/** A heading, and what a row shows under it. The first column names the row. */
export type Column<Row> = [
  heading: string,
  cell: (row: Row) => Content,
  holds?: 'numbers' | 'words',
];

/** Longer tables start folded. */
const MOST_OPEN_ROWS = 25;
const WORDS = html`class="words"`;

export function table<Row>(
  title: string,
  rows: readonly Row[],
  columns: Column<Row>[],
  { isOpen = rows.length <= MOST_OPEN_ROWS } = {},
): Markup {
  const [[, name], ...others] = columns;
  const line = (row: Row): Markup =>
    html`<tr>
      <th scope="row">${name(row)}</th>
      ${others.map(([, cell, holds]) => html`<td ${holds === 'words' && WORDS}>${cell(row)}</td>`)}
    </tr>`;
  return html`<details ${isOpen && 'open'}>
    <summary>${title}</summary>
    <div class="scrolls" tabindex="0">
      <table>
        <thead>
          <tr>
            ${columns.map(([heading, , holds]) => html`<th scope="col" ${holds === 'words' && WORDS}>${heading}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.map(line)}
        </tbody>
      </table>
    </div>
  </details>`;
}

export function marked(text: string, tone: 'green' | 'yellow' | 'red' | false): Content {
  return tone ? html`<mark class="${tone}">${text}</mark>` : text;
}
