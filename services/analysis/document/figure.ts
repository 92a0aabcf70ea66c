import { type Content, html, type Markup } from './markup.ts';

/** The classes that the style sheet gives a colour. */
export type Colour = 'blue' | 'teal' | 'purple' | 'grey' | 'green' | 'yellow' | 'red';

export const SERIES_COLOURS: readonly Colour[] = ['blue', 'teal', 'purple'];

export interface Key {
  label: string;
  colour: Colour;
}

export function figure(title: string, keys: readonly Key[], drawing: Markup): Markup {
  const legend = keys.map(
    ({ label, colour }) => html`<span><i class="${colour}"></i>${label}</span>`,
  );
  return html`<figure>
    <figcaption><b>${title}</b>${legend}</figcaption>
    ${drawing}
  </figure>`;
}

/** Half-width figures, two to a row. */
export function sideBySide(...figures: Content[]): Markup {
  return html`<div class="pairs">${figures}</div>`;
}
