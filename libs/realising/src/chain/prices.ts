import { nodeAt, type Ensemble } from '@flipcenter/annealing';
import { countCrossings, NONE } from '@flipcenter/geometry';
import { FIRST, FLIP_SIZE, PARTNER, SECOND, type Tester } from '@flipcenter/refutation';
import type { ChainFormula, Hold } from './formula';
import { EXIT, type Life } from './lives';

// Giving up a hold costs the price of its life plus one of these. A low price explores that kind of change first.
/** An old flip may move or go. */
const FREE_FLIP = 0.1;
/** A triangle may enter or leave the center, which adds a life to every path. */
const CHANGE_CENTER = 1;
/** For a new triangle of the center, times the logarithm of the edges of the center that it crosses. */
const CROSSINGS = 0.5;
/** A new flip, plus for each of its triangles that the formula lacks, or that only the formula has. */
const NEW_FLIP = 0.3;
const UNSEEN_TRIANGLE = 1;
const SEEN_TRIANGLE = 0.3;
/** For each way that a side has already. A high price goes deep rather than wide. */
const FURTHER_OPTION = 0.7;

/** A way for a side of a life: a flip of two triangles into two, or without them a place in the center. */
export interface Way {
  readonly price: number;
  readonly triangles?: readonly number[];
}

/** Says what giving up a hold would add to the formula, and what that is worth. */
export class Prices {
  constructor(
    private readonly formula: ChainFormula,
    private readonly ensemble: Ensemble,
    private readonly tester: Tester,
  ) {}

  /** −Infinity for a side that has no further way, since closing it adds nothing. */
  of(hold: Hold): number {
    if (hold.kind !== 'side') return hold.life.price + (hold.kind === 'flip' ? FREE_FLIP : CHANGE_CENTER);
    return this.cheapestWay(hold.life, hold.side)?.price ?? -Infinity;
  }

  /** Of the ways that the formula lacks and the shallow test allows, that which needs the least that is new. */
  cheapestWay(life: Life, side: number): Way | undefined {
    const { formula } = this;
    const { graph, limits, shallow } = this.tester;
    const { input } = life;
    if (life.triangle === NONE) return undefined;
    const node = graph.node(input, life.triangle);
    const { options, partners } = life.sides[side];
    const mayEnter =
      side === EXIT && formula.lives.isMain(life) && limits.isCentral(node) && !formula.isCentral(life);
    let least = mayEnter ? CHANGE_CENTER + CROSSINGS * Math.log2(1 + this.crossings(life)) : Infinity;
    let best = NONE;
    const first = side === EXIT ? graph.exits(node) : graph.entries(node);
    const end = side === EXIT ? graph.endOfExits(node) : graph.endOfEntries(node);
    for (let flip = first; flip < end && least > NEW_FLIP; flip += FLIP_SIZE) {
      const round = graph.roundOf(flip);
      if (round >= limits.lengths[input] || partners.includes(graph.triangleOf(flip, PARTNER))) continue;
      let price = NEW_FLIP;
      for (let place = PARTNER; place <= SECOND && price < least; place++)
        price += this.ofTriangle(
          input,
          graph.triangleOf(flip, place),
          (place === PARTNER) !== (side === EXIT),
        );
      if (price >= least) continue;
      const leads =
        side === EXIT
          ? shallow.productsLead(flip, input, round + 1)
          : shallow.leads(node, round + 1) && shallow.leads(graph.nodeOf(flip, PARTNER, input), round + 1);
      if (leads) [least, best] = [price, flip];
    }
    if (least === Infinity) return undefined;
    const price = life.price + least + FURTHER_OPTION * Math.max(0, options.length - 1);
    if (best === NONE) return { price };
    const near = [life.triangle, graph.triangleOf(best, PARTNER)];
    const far = [graph.triangleOf(best, FIRST), graph.triangleOf(best, SECOND)];
    return { price, triangles: side === EXIT ? [...near, ...far] : [...far, ...near] };
  }

  private ofTriangle(input: number, triangle: number, isProduct: boolean): number {
    const { lives } = this.formula;
    const port = lives.oldPort(input, triangle);
    if (port === NONE) return lives.hasNew(input, triangle) ? SEEN_TRIANGLE : UNSEEN_TRIANGLE;
    // No flip may produce a triangle of the input, which has its one life from the start.
    return isProduct && !this.ensemble.paths[input].graph.isFlip(nodeAt(port)) ? Infinity : 0;
  }

  private crossings({ corners: [a, b, c] }: Life): number {
    const { center } = this.ensemble;
    return countCrossings(center, a, b) + countCrossings(center, b, c) + countCrossings(center, c, a);
  }
}
