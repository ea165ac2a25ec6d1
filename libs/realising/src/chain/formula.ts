import { nodeAt, sideOf, type Ensemble } from '@flipcenter/annealing';
import { FALSE, not, TRUE, variableOf, type IncrementalSolver, type Literal } from '@flipcenter/cdcl';
import { NONE } from '@flipcenter/geometry';
import type { Tester } from '@flipcenter/refutation';
import { ENTRY, EXIT, Lives, type Corners, type Flip, type Life } from './lives';

/** An assumption that keeps a part of the solution as it is. */
export type Hold = { readonly literal: Literal; readonly life: Life; price?: number } & (
  | { readonly kind: 'side'; readonly side: number }
  | { readonly kind: 'flip'; readonly flip: Flip }
  | { readonly kind: 'center'; readonly place: number }
);

/** A triangle that may be in the center. */
export interface Central {
  readonly literal: Literal;
  readonly corners: Corners;
  /** Its place in the old center, or NONE. */
  readonly place: number;
}

/**
 * The formula that asks for one late chain to get a round shorter.
 *
 * It speaks of lives and flips, not of rounds. A life that is used has exactly one flip that produces it, and exactly
 * one that consumes it or else a place in the center, which all paths share. A few variables for each life tell its
 * round, and a flip's products come after its triangles. Any model is therefore a valid solution.
 *
 * The formula starts as the last life of the chain. **Holds** stand for all else: an old flip happens in its old round,
 * an old triangle stays in the center, and a side of a life takes no way that the formula lacks. Giving one up adds
 * what it stood for, under new holds. No path gets later anywhere than it was, or than its target.
 */
export class ChainFormula {
  readonly lives: Lives;
  /** The lives, flips and central triangles that have variables. */
  readonly included: Life[] = [];
  readonly flips: Flip[] = [];
  readonly centrals = new Map<Literal, Central>();
  private readonly holds = new Map<number, Hold>();
  private readonly oldFlips: Map<number, { flip: Flip; held: Literal }>[];
  private readonly oldCentrals = new Map<number, Literal>();
  private readonly newCentrals = new Set<number>();
  private readonly late: Life;

  /** The tester has begun a test of the target. `lengths` are those of the paths as they are. */
  constructor(
    private readonly solver: IncrementalSolver,
    private readonly ensemble: Ensemble,
    private readonly tester: Tester,
    private readonly lengths: readonly number[],
    input: number,
    place: number,
  ) {
    solver.clear();
    this.lives = new Lives(ensemble, tester.graph);
    this.oldFlips = ensemble.paths.map(() => new Map());
    this.late = this.lives.inCenter(input, place);
    this.include(this.late, 0);
  }

  holdOf(literal: Literal): Hold | undefined {
    return this.holds.get(variableOf(literal));
  }

  /** Whether the formula lets a triangle be in the center. */
  isCentral(life: Life): boolean {
    return this.newCentrals.has(life.triangle) || this.lives.placeInCenter(life.corners) !== NONE;
  }

  /** Lets an old flip move to another round, or go. */
  freeFlip(hold: Hold, flip: Flip, price: number): void {
    this.release(hold.literal);
    this.solver.clause(not(hold.literal));
    flip.lives = this.lives.ofOldFlip(flip.input, flip.old).map((life) => this.include(life, price));
    this.order(flip);
  }

  /** Lets an old triangle leave the center. */
  freeCentral(hold: Hold, place: number, price: number): void {
    this.release(hold.literal);
    for (const { input } of this.ensemble.paths) this.include(this.lives.inCenter(input, place), price);
  }

  /** Lets a new triangle into the center. */
  addCentral({ triangle, corners }: Life, price: number): void {
    const literal = this.solver.variable();
    this.newCentrals.add(triangle);
    this.centrals.set(literal, { literal, corners, place: NONE });
    for (const { input } of this.ensemble.paths) {
      const life = this.include(this.lives.main(input, triangle), price);
      this.addEnd(life, literal, this.tester.limits.lengths[input]);
    }
  }

  /** Adds the flip of the first two triangles into the last two. It takes `own`, and the main lives of the other three. */
  addFlip(own: Life, triangles: readonly number[], price: number): void {
    const { input } = own;
    const lives = triangles.map((triangle) =>
      this.include(triangle === own.triangle ? own : this.lives.main(input, triangle), price),
    );
    const flip = { input, old: NONE, happens: this.solver.variable(), lives };
    this.flips.push(flip);
    lives.forEach((life, k) =>
      this.addOption(
        life,
        k < 2 ? EXIT : ENTRY,
        flip.happens,
        flip,
        this.coveredPartner(life, lives[k ^ 1], lives),
      ),
    );
    this.order(flip);
  }

  /** States that a side has no ways beyond those in the formula. */
  closeSide(hold: Hold): void {
    this.release(hold.literal);
    this.solver.clause(hold.literal);
  }

  private include(life: Life, price: number): Life {
    life.price = Math.min(life.price, price);
    if (life.used !== FALSE) return life;
    const { solver } = this;
    const isOld = life.producer !== NONE;
    const isSource = isOld && !this.ensemble.paths[life.input].graph.isFlip(nodeAt(life.producer));
    life.used = isSource ? TRUE : solver.variable();
    this.included.push(life);
    if (!isSource) this.addTimes(life);
    life.sides[ENTRY].rest = life.sides[EXIT].rest = life.used;
    if (isOld && !isSource) this.attachOldFlip(life, ENTRY, life.producer);
    if (isOld) this.attachOldExit(life);
    else for (const side of [ENTRY, EXIT]) this.extendSide(life, side, FALSE);
    return life;
  }

  /** A new life gets only the rounds that the tests so far have left to it. */
  private addTimes(life: Life): void {
    const { solver, tester } = this;
    const { graph, limits, shallow } = tester;
    const { input, triangle } = life;
    life.earliest = triangle === NONE ? 1 : Math.max(1, graph.spreads.earliest(input, triangle));
    life.latest = Math.max(limits.lengths[input], life.producer === NONE ? 0 : this.lengths[input]);
    if (life.producer === NONE) {
      const node = graph.node(input, triangle);
      life.earliest = Math.max(life.earliest, limits.absentUntil(node) + 1);
      while (life.latest >= life.earliest && !shallow.leads(node, life.latest)) life.latest--;
      if (life.latest < life.earliest) solver.clause(not(life.used));
    }
    for (let round = life.earliest + 1, before = TRUE; round <= life.latest; round++) {
      const literal = solver.variable();
      if (before === TRUE) life.firstTime = literal;
      else solver.clause(not(literal), before);
      before = literal;
    }
  }

  private notBefore(life: Life, round: number): Literal {
    if (round <= life.earliest) return TRUE;
    return round > life.latest ? FALSE : life.firstTime + 2 * (round - life.earliest - 1);
  }

  private attachOldExit(life: Life): void {
    const { input, consumer } = life;
    const { graph } = this.ensemble.paths[input];
    if (graph.isFlip(nodeAt(consumer))) return this.attachOldFlip(life, EXIT, consumer);
    const place = nodeAt(consumer) - graph.sink(0);
    let literal = this.oldCentrals.get(place);
    if (literal === undefined) {
      this.oldCentrals.set(place, (literal = this.solver.variable()));
      this.centrals.set(literal, { literal, corners: life.corners, place });
      this.hold({ kind: 'center', literal, life, place });
    }
    const round = graph.round(nodeAt(consumer));
    this.addEnd(
      life,
      literal,
      life === this.late ? round - 1 : Math.max(round, this.tester.limits.lengths[input]),
    );
  }

  private attachOldFlip(life: Life, side: number, port: number): void {
    const { solver } = this;
    const { input } = life;
    const { graph } = this.ensemble.paths[input];
    const old = nodeAt(port);
    let known = this.oldFlips[input].get(old);
    if (!known) {
      known = { flip: { input, old, happens: solver.variable(), lives: [] }, held: solver.variable() };
      this.oldFlips[input].set(old, known);
      this.flips.push(known.flip);
      solver.clause(not(known.held), known.flip.happens);
      this.hold({ kind: 'flip', literal: known.held, life, flip: known.flip });
    }
    const isAfter = this.notBefore(life, graph.round(old));
    solver.clause(not(known.held), side === ENTRY ? isAfter : not(isAfter));
    const partner = this.lives.old(input, side === ENTRY ? port ^ 1 : graph.input(old, sideOf(port) ^ 1));
    const lives = this.lives.ofOldFlip(input, old);
    this.addOption(life, side, known.flip.happens, known.flip, this.coveredPartner(life, partner, lives));
  }

  /**
   * The partner that a life need not be offered again, given a flip of these lives. A flip with a spare life among
   * the others covers none, since the same flip of the main lives is another way.
   */
  private coveredPartner(life: Life, partner: Life, lives: readonly Life[]): number {
    return lives.every((other) => other === life || this.lives.isMain(other)) ? partner.triangle : NONE;
  }

  private addEnd(life: Life, central: Literal, lastRound: number): void {
    this.addOption(life, EXIT, central, undefined, NONE);
    this.solver.clause(not(central), not(this.notBefore(life, lastRound + 1)));
  }

  private addOption(
    life: Life,
    side: number,
    option: Literal,
    flip: Flip | undefined,
    partner: number,
  ): void {
    const { options, flips, partners } = life.sides[side];
    for (const other of options) this.solver.clause(not(other), not(option));
    this.solver.clause(not(option), life.used);
    options.push(option);
    flips.push(flip);
    partners.push(partner);
    this.extendSide(life, side, option);
  }

  /** What the side's hold has stood for is now this option, or what a new hold stands for. */
  private extendSide(life: Life, side: number, option: Literal): void {
    const { rest } = life.sides[side];
    const further = (life.sides[side].rest = this.solver.variable());
    if (rest !== life.used) this.release(not(rest));
    this.solver.clause(not(rest), option, further);
    this.hold({ kind: 'side', literal: not(further), life, side });
  }

  private order({ happens, lives }: Flip): void {
    for (const from of lives.slice(0, 2)) {
      for (const to of lives.slice(2)) {
        for (let round = Math.max(from.earliest, to.earliest); round <= from.latest; round++) {
          this.solver.clause(not(happens), not(this.notBefore(from, round)), this.notBefore(to, round + 1));
          if (round >= to.latest) break;
        }
      }
    }
  }

  private hold(hold: Hold): void {
    this.holds.set(variableOf(hold.literal), hold);
    this.solver.assume(hold.literal);
  }

  private release(literal: Literal): void {
    if (this.holds.delete(variableOf(literal))) this.solver.release(literal);
  }
}
