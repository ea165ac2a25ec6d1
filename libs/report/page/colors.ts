const FIRST = ['#0b63b6', '#d9480f', '#2b8a3e', '#7b2cbf', '#b08900', '#c2255c', '#0b8793', '#795548'];
/** In degrees. Hues that are this far apart never repeat. */
const GOLDEN_ANGLE = 137.5;

/** Colors that tell the items of a list apart, and are dark enough for text. */
export function colorAt(index: number): string {
  return FIRST[index] ?? `hsl(${Math.round(GOLDEN_ANGLE * index) % 360}, 65%, ${index % 2 ? 32 : 46}%)`;
}
