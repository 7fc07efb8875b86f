/** Numbers as the window shows them. What is missing or not finite shows as a dash. */

export const missing = '–';

export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return missing;
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-3 && size < 1e6);
  const text = plain ? String(Number(value.toPrecision(digits))) : value.toExponential(digits - 1);
  return text.replace(/\.?0*e\+?/, 'e').replaceAll('-', '−');
}

/** A time with as many decimals as the end of its run needs, so that a running clock keeps its width. */
export function formatClock(time: number, end: number): string {
  const decimals = end > 0 ? 3 - Math.floor(Math.log10(end)) : 0;
  return decimals > 8 ? formatNumber(time) : time.toFixed(Math.max(decimals, 0));
}

/** A wait on the wall clock, no more exact than an estimate deserves. */
export function formatWait(seconds: number): string {
  if (!Number.isFinite(seconds)) return missing;
  if (seconds < 59.5) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** The number that a user typed, or undefined when the text is not one. */
export function parseNumber(text: string): number | undefined {
  const plain = text.trim().replaceAll('−', '-');
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** A name that every file system accepts. */
export function fileName(title: string, extension: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['aeolian'];
  return `${words.join('-').slice(0, 80)}.${extension}`;
}

export const formatDate = (iso: string): string =>
  new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const formatBytes = (bytes: number): string =>
  bytes < 1e6
    ? `${Math.ceil(bytes / 1e3)} kB`
    : bytes < 1e9
      ? `${formatNumber(bytes / 1e6, 3)} MB`
      : `${formatNumber(bytes / 1e9, 3)} GB`;

/** Text that stays text within HTML or SVG. */
export const escapeMarkup = (text: string): string =>
  text.replace(/[^\P{Cc}\n\t]/gu, ' ').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
