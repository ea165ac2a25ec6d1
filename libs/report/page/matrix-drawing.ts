import { roundStep, ticksBetween } from '../src/ticks';

/** The room for the inputs' numbers, above the cells and to their left, in pixels. */
export const GUTTER = 24;
export const MATRIX_COLORS = { none: '#ffffff', diagonal: '#dde2e7', tight: '#f59f00' };
const INK = '#1f2933';
const BACKGROUND = '#f7f9fb';
const FONT = { size: 9, digit: 5.8 };
/** Cells of at least this many pixels have lines between them. */
const LINED_FROM = 8;

/** The color of a distance, from 0 for the least to 1 for the greatest. */
export function shadeAt(share: number): string {
  return `hsl(210, 70%, ${Math.round(88 - 60 * share)}%)`;
}

export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** A pair bound as the matrix shows it. */
export interface PairCell {
  readonly inputs: readonly [number, number];
  readonly text: string;
  readonly color: string;
  readonly dark: boolean;
}

/** The part of the matrix that is in view. All lengths are in pixels. */
export interface MatrixView {
  readonly inputCount: number;
  readonly cellSize: number;
  readonly width: number;
  readonly height: number;
  readonly scrollLeft: number;
  readonly scrollTop: number;
}

/** The least size of a cell that has room for this text. */
export function cellSizeFor(text: string): number {
  return FONT.digit * Math.max(2, text.length) + 2;
}

/** Draws only what is in view, so the canvas stays small however many inputs there are. */
export function drawMatrix(
  canvas: HTMLCanvasElement,
  view: MatrixView,
  entries: readonly PairCell[],
  outlined?: Cell,
): void {
  const { inputCount, cellSize, width, height } = view;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  canvas.style.width = `${width}px`;
  canvas.style.height = `${height}px`;
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `${FONT.size}px sans-serif`;
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';

  // On whole pixels of the screen, or small cells would blur into each other.
  const sharp = (pixels: number): number => Math.round(pixels * devicePixelRatio) / devicePixelRatio;
  const x = (column: number): number => sharp(GUTTER + column * cellSize - view.scrollLeft);
  const y = (row: number): number => sharp(GUTTER + row * cellSize - view.scrollTop);
  const line = cellSize >= LINED_FROM ? 1 : 0;
  const fill = (row: number, column: number, color: string, entry?: PairCell): void => {
    if (x(column + 1) < 0 || x(column) > width || y(row + 1) < 0 || y(row) > height) return;
    const side = (size: number): number => Math.max(1 / devicePixelRatio, size - line);
    pen.fillStyle = color;
    pen.fillRect(x(column), y(row), side(x(column + 1) - x(column)), side(y(row + 1) - y(row)));
    if (!entry || cellSize < cellSizeFor(entry.text)) return;
    pen.fillStyle = entry.dark ? '#fff' : INK;
    pen.fillText(entry.text, x(column + 0.5) - line / 2, y(row + 0.5));
  };

  pen.fillStyle = MATRIX_COLORS.none;
  pen.fillRect(x(0), y(0), inputCount * cellSize, inputCount * cellSize);
  for (let input = 0; input < inputCount; input++) fill(input, input, MATRIX_COLORS.diagonal);
  for (const entry of entries) {
    const [a, b] = entry.inputs;
    fill(a, b, entry.color, entry);
    fill(b, a, entry.color, entry);
  }
  if (outlined) {
    pen.strokeStyle = INK;
    pen.lineWidth = 2;
    pen.strokeRect(x(outlined.column) - 1, y(outlined.row) - 1, cellSize + 2 - line, cellSize + 2 - line);
  }

  pen.fillStyle = BACKGROUND;
  pen.fillRect(0, 0, width, GUTTER - 2);
  pen.fillRect(0, 0, GUTTER - 2, height);
  pen.fillStyle = '#5b6773';
  const step = roundStep(Math.max(1, cellSizeFor(String(inputCount - 1)) / cellSize));
  for (const input of ticksBetween(0, inputCount - 1, step)) {
    const text = String(input);
    const fits = x(input + 0.5) + (FONT.digit * text.length) / 2 <= width;
    if (x(input + 0.5) >= GUTTER && fits) pen.fillText(text, x(input + 0.5), GUTTER - FONT.size);
    if (y(input + 0.5) >= GUTTER) pen.fillText(text, GUTTER / 2 - 1, y(input + 0.5), GUTTER - 2);
  }
}
