import { html, type Markup } from '../document/markup.ts';
import { documentPage, namedValues } from '../document/page.ts';
import type { Report, Section } from './report.ts';

export function reportPage({ sections, settings, ...heading }: Report): string {
  const body = html`<h2>Summary</h2>
    <p>
      Each forecast was made by the monitor's own code from what was known at a close, and is set
      against what came after. Tests are at 5%, and a pass means only that none rejected: over a
      short range, that says little. Where each series has its own test, a finding fails if more are
      rejected than chance would explain among independent series; firms move together, so that is a
      guide. Losses are positive.
    </p>
    ${sections.map(outline)} ${sections.map(details)}
    <h2>Settings</h2>
    ${namedValues(settings)}`;
  return documentPage({ ...heading, kind: 'model validation' }, body);
}

function outline({ name, title, assessment }: Section): Markup {
  if (typeof assessment === 'string') {
    return html`<div class="outline">
      <h3>${title}</h3>
      <p>Not tested. ${assessment}</p>
    </div>`;
  }
  const findings = assessment.findings.map(
    ({ verdict, text }) =>
      html`<li><b class="${verdict}">${verdict}</b><span>${unbroken(text)}</span></li>`,
  );
  return html`<div class="outline">
    <h3><a href="#${name}">${title}</a></h3>
    <ul>
      ${findings}
    </ul>
  </div>`;
}

/** Keeps "p = 0.03" on one line. */
function unbroken(text: string): string {
  return text.replace(/ ([=<+]) /g, '\u00a0$1\u00a0');
}

function details({ name, title, assessment }: Section): Markup | undefined {
  if (typeof assessment === 'string') return undefined;
  return html`<section id="${name}">
    <h2>${title}</h2>
    ${assessment.body}
  </section>`;
}
