import { type Content, html, type Markup } from './markup.ts';
import { STYLE } from './style.ts';

export interface Heading {
  /** What kind of document it is, such as "model validation". */
  kind: string;
  name: string;
  simulated: boolean;
  /** One line on the firms and the days. */
  scope: string;
}

/** A whole document as one file, with no script and nothing to fetch. */
export function documentPage({ kind, name, simulated, scope }: Heading, body: Content): string {
  const title = `${name}${simulated ? ' (simulated)' : ''}`;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'"
        />
        <title>${kind[0].toUpperCase() + kind.slice(1)}: ${title}</title>
        ${STYLE}
      </head>
      <body>
        <header>
          <p>Tailwatch ${kind}</p>
          <h1>${title}</h1>
          <p>${scope}</p>
          ${simulated && html`<div class="simulated yellow">The firms and all their data are simulated. These results say nothing about real markets.</div>`}
        </header>
        <main>${body}</main>
      </body>
    </html>`.source;
}

export function namedValues(entries: readonly (readonly [string, Content])[]): Markup {
  return html`<dl>
    ${entries.map(
      ([name, value]) =>
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}
