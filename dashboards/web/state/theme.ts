import { effect, signal } from '@preact/signals';

type Theme = 'light' | 'dark';

const KEY = 'tailwatch-theme';
const prefersLight = matchMedia('(prefers-color-scheme: light)');

function preferred(): Theme {
  const saved = localStorage.getItem(KEY);
  if (saved === 'light' || saved === 'dark') return saved;
  return prefersLight.matches ? 'light' : 'dark';
}

export const theme = signal(preferred());
prefersLight.addEventListener('change', () => (theme.value = preferred()));
effect(() => void (document.documentElement.dataset.theme = theme.value));

export function toggleTheme(): void {
  theme.value = theme.value === 'dark' ? 'light' : 'dark';
  localStorage.setItem(KEY, theme.value);
}

const resolved = new Map<string, string>();

/** A colour of the theme as `#rrggbb`, for a canvas, which cannot read CSS variables. */
export function colourOf(name: string): string {
  const key = `${theme.peek()} ${name}`;
  let colour = resolved.get(key);
  if (!colour) {
    const declared = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
    // The minifier shortens colours such as #ffffff.
    resolved.set(key, (colour = declared.trim().replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3')));
  }
  return colour;
}

export function translucent(name: string, opacity: number): string {
  const alpha = Math.round(opacity * 255).toString(16);
  return colourOf(name) + alpha.padStart(2, '0');
}

const SERIES_COLOURS = 8;

export function seriesColour(position: number): string {
  return `series-${(position % SERIES_COLOURS) + 1}`;
}
