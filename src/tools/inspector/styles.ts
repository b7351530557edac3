// Inline styles, which a Content-Security-Policy allows. The colours derive from the page's text
// colour, so the inspector suits a light or a dark page.

export type Style = Record<string, string | number>;

export const tint = (percent: number): string => `color-mix(in srgb, currentColor ${percent}%, transparent)`;

/** A hue, moved towards the text colour to keep its contrast on either background. */
export const accent = (colour: string): string => `color-mix(in srgb, ${colour} 68%, currentColor)`;

export const colours = { green: '#16a34a', blue: '#3b82f6', amber: '#d97706', red: '#ef4444' } as const;

export const muted: Style = { opacity: 0.72 };

export const plainList: Style = { listStyle: 'none', margin: 0, padding: 0 };

export const button = (pressed: boolean): Style => ({
  font: 'inherit',
  fontWeight: pressed ? 600 : 400,
  color: 'inherit',
  background: pressed ? tint(12) : 'none',
  border: 'none',
  borderRadius: '6px',
  padding: '5px 10px',
  textAlign: 'start',
  cursor: 'pointer',
});

export const cell: Style = {
  padding: '5px 8px 5px 0',
  borderTop: `1px solid ${tint(12)}`,
  textAlign: 'start',
  verticalAlign: 'top',
};
