import type { PageFact, ProofData } from '../src/page-data';
import { marginOf, pairKey } from '../src/proof';
import { capitalized, claimOf, plural } from '../src/text';
import { byId, html } from './dom';
import type { FactView } from './fact-view';
import {
  cellSizeFor,
  drawMatrix,
  GUTTER,
  MATRIX_COLORS,
  shadeAt,
  type Cell,
  type PairCell,
} from './matrix-drawing';

const LARGEST_CELL = 30;
const MOVES: Record<string, Cell | undefined> = {
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
};

/** The pair bounds, with a row and a column for each input. It fits its box, or scrolls in it when enlarged. */
export class Matrix {
  private readonly box = byId('matrix');
  private readonly canvas = byId<HTMLCanvasElement>('matrix-view');
  private readonly enlarge = byId<HTMLInputElement>('enlarge');
  private readonly inputCount: number;
  private readonly pairs = new Map<number, PageFact>();
  private readonly entries: PairCell[];
  /** The size at which every cell, row and column has room for its number. */
  private readonly readableSize: number;
  private cellSize = 1;
  /** The cell that was last clicked, or reached with the arrows. */
  private cursor: Cell | undefined;

  constructor(
    { pairs }: ProofData,
    lengths: readonly number[],
    private readonly view: FactView,
  ) {
    this.inputCount = lengths.length;
    for (const pair of pairs) this.pairs.set(pairKey(...pair.inputs, lengths.length), pair);
    const most = pairs.reduce((bound, { distance }) => Math.max(bound, distance), 0);
    const least = pairs.reduce((bound, { distance }) => Math.min(bound, distance), most);
    this.readableSize = Math.max(20, cellSizeFor(String(Math.max(most, lengths.length - 1))));
    this.entries = pairs.map((pair) => {
      const share = (pair.distance - least) / (most - least || 1);
      const tight = marginOf(pair, lengths) === 1;
      const color = tight ? MATRIX_COLORS.tight : shadeAt(share);
      return { inputs: pair.inputs, text: String(pair.distance), color, dark: !tight && share > 0.55 };
    });
    showLegend(least, most);

    this.enlarge.onchange = () => this.layOut();
    this.box.onscroll = () => this.draw();
    this.box.onkeydown = (event) => this.press(event);
    this.canvas.onpointermove = (event) => this.describe(this.cellAt(event) ?? this.cursor);
    this.canvas.onpointerleave = () => this.describe(this.cursor);
    this.canvas.onclick = (event) => this.choose(this.cellAt(event));
    view.onChoice((fact) => {
      if (fact?.kind === 'core') this.moveTo(undefined);
    });
    new ResizeObserver(() => requestAnimationFrame(() => this.layOut())).observe(byId('pairs'));
    this.layOut();
    this.describe(undefined);
  }

  private layOut(): void {
    const fitting = Math.min(LARGEST_CELL, (this.box.offsetWidth - GUTTER) / this.inputCount);
    byId('enlarge-label').hidden = fitting >= this.readableSize;
    this.cellSize = this.enlarge.checked ? Math.max(fitting, this.readableSize) : fitting;
    const side = `${Math.round(GUTTER + this.inputCount * this.cellSize)}px`;
    // The canvas must not hold the box at its former size.
    this.canvas.style.width = this.canvas.style.height = '0';
    Object.assign(byId('matrix-extent').style, { width: side, height: side });
    this.box.style.maxHeight = `${this.box.offsetWidth}px`;
    this.revealCursor();
    this.draw();
  }

  private draw(): void {
    const { inputCount, cellSize } = this;
    const { clientWidth, clientHeight: height, scrollLeft, scrollTop } = this.box;
    const width = Math.min(clientWidth, byId('matrix-extent').offsetWidth);
    const view = { inputCount, cellSize, width, height, scrollLeft, scrollTop };
    drawMatrix(this.canvas, view, this.entries, this.cursor);
  }

  private cellAt({ offsetX, offsetY }: MouseEvent): Cell | undefined {
    const column = Math.floor((offsetX - GUTTER + this.box.scrollLeft) / this.cellSize);
    const row = Math.floor((offsetY - GUTTER + this.box.scrollTop) / this.cellSize);
    const inside = Math.min(offsetX, offsetY) >= GUTTER && Math.max(row, column) < this.inputCount;
    return inside ? { row, column } : undefined;
  }

  private pairAt({ row, column }: Cell): PageFact | undefined {
    return this.pairs.get(pairKey(row, column, this.inputCount));
  }

  private choose(cell: Cell | undefined): void {
    if (!cell) return;
    this.moveTo(cell);
    const pair = this.pairAt(cell);
    if (pair) this.view.choose(pair);
    else this.view.close();
  }

  private press(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    if ((!move && event.key !== 'Enter') || event.shiftKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    if (!move) return this.choose(this.cursor);
    const { row, column } = this.cursor ?? { row: 0, column: 0 };
    const within = (input: number): number => Math.max(0, Math.min(input, this.inputCount - 1));
    this.moveTo({ row: within(row + move.row), column: within(column + move.column) });
  }

  private moveTo(cell: Cell | undefined): void {
    this.cursor = cell;
    this.revealCursor();
    this.describe(cell);
    this.draw();
  }

  private revealCursor(): void {
    const { box, cursor, cellSize } = this;
    if (!cursor) return;
    const nearest = (scroll: number, input: number, room: number): number =>
      Math.min(input * cellSize, Math.max(scroll, GUTTER + (input + 1) * cellSize - room));
    box.scrollLeft = nearest(box.scrollLeft, cursor.column, box.clientWidth);
    box.scrollTop = nearest(box.scrollTop, cursor.row, box.clientHeight);
  }

  private describe(cell: Cell | undefined): void {
    byId('matrix-cell').textContent = this.textOf(cell);
  }

  private textOf(cell: Cell | undefined): string {
    if (!cell) return `${plural(this.pairs.size, 'pair bound')}. Point at a cell, or click it.`;
    if (cell.row === cell.column) return `Input ${cell.row} with itself.`;
    const pair = this.pairAt(cell);
    return pair
      ? `${capitalized(claimOf(pair))}.`
      : `Inputs ${cell.row} and ${cell.column} have no pair bound.`;
  }
}

function showLegend(least: number, most: number): void {
  const range = least === most ? plural(most, 'round') : `${least} to ${most} rounds`;
  const shades = `linear-gradient(to right, ${shadeAt(0)}, ${shadeAt(least === most ? 0 : 1)})`;
  const swatches = [
    [shades, `at least ${range}`],
    [MATRIX_COLORS.tight, 'met exactly by this solution'],
    [MATRIX_COLORS.none, 'no pair bound'],
  ];
  for (const [background, text] of swatches) {
    byId('matrix-legend').append(
      html('span', {}, [html('i', { style: `background: ${background}` }), text]),
      ' ',
    );
  }
}
