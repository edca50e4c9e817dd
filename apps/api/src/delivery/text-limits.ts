const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });

/** So that a name can neither start a line or a header of its own, nor reverse the text that follows it. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]+/gu, ' ');

/** The largest count up to `most` that fits, or 0. Whatever fits must also fit when shorter. */
export function mostThatFit(most: number, fits: (count: number) => boolean): number {
  if (fits(most)) return most;
  let [low, high] = [0, most - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Cuts between characters as a reader sees them, never inside an emoji or before an accent. */
export function cutText(text: string, fits: (text: string) => boolean): string {
  if (fits(text)) return text;
  const end = mostThatFit(text.length - 1, (length) => fits(`${text.slice(0, length)}…`));
  return `${text.slice(0, graphemes.segment(text).containing(end)?.index)}…`;
}
