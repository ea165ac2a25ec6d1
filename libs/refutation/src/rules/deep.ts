import { IntList, NONE } from '@flipcenter/geometry';
import { FIRST, FLIP_SIZE, PARTNER, SECOND, type Graph } from '../graph/graph';
import { Claims, EXISTS, LEADS, nodeOfClaim, claimOf } from './claims';
import { ABSENT, NO_NEIGHBOR, NOT_SHARED, STUCK, type Limits } from './limits';
import type { ShallowTest } from './shallow';

/** What a deep test takes on trust. Trust can only prevent a failure. */
export interface Doubts {
  /** Whether it doubts even the triangles that the guides have in time. */
  readonly guides?: boolean;
  /** Whether a triangle of the center needs one across each of its sides. */
  readonly neighbors?: boolean;
  /** By point, 1 inside the window. It doubts only triangles with all three points there. */
  readonly window?: Uint8Array;
  /** It doubts only these triangles. */
  readonly triangles?: ReadonlySet<number>;
}

/**
 * The deep test: it doubts what the shallow test takes for granted.
 *
 * Each claim needs a **support**, which is made of further claims:
 * - A triangle leads to the center if it is central, or by a flip whose partner exists in time and whose products lead.
 * - A triangle exists by a flip whose two triangles exist in time and whose other product leads.
 * - A triangle is central if it exists on every path in time, and has a central neighbor across each side.
 *
 * ```
 *   root leads ──► flip ──► product leads ──► central ──► exists on each path ──► flip ──► …
 *                    └────► partner exists ──► flip ──► …
 * ```
 * A claim keeps one support and is watched by those that rely on it, as a SAT solver watches literals. When it has no
 * support left, that is a loss, and only its watchers look for another. Every loss is true of all solutions within the
 * lengths, so a stuck root refutes them. The test costs up to millions of steps, and gives the last rounds of a bound.
 */
export class DeepTest {
  private readonly graph: Graph;
  private readonly claims = new Claims();
  private readonly across = new IntList();
  private doubts: Doubts = {};

  constructor(
    private readonly limits: Limits,
    private readonly shallow: ShallowTest,
  ) {
    this.graph = limits.graph;
  }

  /** A triangle of an input that is stuck, or NONE when the claims support each other. */
  stuckRoot(roots: readonly number[], doubts: Doubts): number {
    const { claims, graph, limits } = this;
    this.doubts = doubts;
    claims.clear();
    for (const root of roots) claims.demand(claimOf(root, LEADS), 0, NONE);
    for (let claim; (claim = claims.next()) !== NONE;) {
      this.shallow.charge();
      const node = nodeOfClaim(claim);
      if (this.support(claim, node)) continue;
      if (graph.input(node) !== graph.center && graph.earliest(node) === 0 && limits.stuckFrom(node) === 0)
        return node;
      claims.drop(claim);
    }
    return NONE;
  }

  private support(claim: number, node: number): boolean {
    if (this.graph.input(node) === this.graph.center) return this.supportCentral(claim, node);
    const round = this.claims.roundOf(claim);
    return claim === claimOf(node, LEADS)
      ? this.supportLeads(claim, node, round)
      : this.supportExists(claim, node, round);
  }

  private supportLeads(claim: number, node: number, round: number): boolean {
    const { graph, limits, shallow, claims } = this;
    if (!shallow.leads(node, round)) return false;
    if (limits.isCentral(node)) {
      this.need(claim, limits.centerNode(node), LEADS, 0);
      return true;
    }
    const input = graph.input(node);
    const length = limits.lengths[input];
    const first = graph.exits(node);
    const size = graph.endOfExits(node) - first;
    for (let tried = 0, choice = claims.choiceOf(claim); tried < size; tried += FLIP_SIZE) {
      const flip = first + ((choice + tried) % size);
      let start = Math.max(round, graph.roundOf(flip));
      if (start >= length) continue;
      const partner = graph.nodeOf(flip, PARTNER, input);
      start = Math.max(start, limits.absentUntil(partner) + 1);
      if (start >= length || !shallow.productsLead(flip, input, start + 1)) continue;
      claims.choose(claim, flip - first);
      this.need(claim, partner, EXISTS, start);
      this.need(claim, graph.nodeOf(flip, FIRST, input), LEADS, start + 1);
      this.need(claim, graph.nodeOf(flip, SECOND, input), LEADS, start + 1);
      return true;
    }
    limits.lose(STUCK, node, round);
    return false;
  }

  private supportExists(claim: number, node: number, round: number): boolean {
    const { graph, limits, shallow, claims } = this;
    if (round <= limits.absentUntil(node)) return false;
    const input = graph.input(node);
    const first = graph.entries(node);
    const size = graph.endOfEntries(node) - first;
    for (let tried = 0, choice = claims.choiceOf(claim); tried < size; tried += FLIP_SIZE) {
      const flip = first + ((choice + tried) % size);
      if (graph.roundOf(flip) >= round) continue;
      const one = graph.nodeOf(flip, FIRST, input);
      const other = graph.nodeOf(flip, SECOND, input);
      const soonest = 1 + Math.max(limits.absentUntil(one), limits.absentUntil(other));
      if (soonest >= round) continue;
      const partner = graph.nodeOf(flip, PARTNER, input);
      if (!shallow.leads(partner, soonest + 1)) continue;
      claims.choose(claim, flip - first);
      this.need(claim, one, EXISTS, soonest);
      this.need(claim, other, EXISTS, soonest);
      this.need(claim, partner, LEADS, soonest + 1);
      return true;
    }
    limits.lose(ABSENT, node, round);
    return false;
  }

  private supportCentral(claim: number, node: number): boolean {
    const { graph, limits } = this;
    const { active, lengths } = limits;
    if (limits.stuckFrom(node) === 0) return false;
    for (let k = 0; k < active.length; k++) {
      const input = active.at(k);
      const own = graph.node(input, graph.triangle(node));
      if (limits.absentUntil(own) >= lengths[input]) {
        limits.lose(NOT_SHARED, node, input);
        return false;
      }
      this.need(claim, own, EXISTS, lengths[input]);
    }
    for (let side = 0; this.doubts.neighbors && side < 3; side++) {
      if (this.supportSide(claim, graph.corner(node, side), graph.corner(node, (side + 1) % 3))) continue;
      limits.lose(NO_NEIGHBOR, node, side);
      return false;
    }
    return true;
  }

  /** Finds a triangle for the center to the right of the edge from u to v, one that is claimed already if it can. */
  private supportSide(claim: number, u: number, v: number): boolean {
    const { graph, limits, across } = this;
    if (graph.spreads.isOnHull(u, v)) return true;
    across.clear();
    graph.triangles.listLeftOf(v, u, across);
    let found = NONE;
    for (let k = 0; k < across.length; k++) {
      if (limits.latenessOf(across.at(k)) > 0) continue;
      const neighbor = graph.node(graph.center, across.at(k));
      if (limits.stuckFrom(neighbor) === 0) continue;
      if (found === NONE || this.claims.isDemanded(claimOf(neighbor, LEADS))) found = neighbor;
    }
    if (found !== NONE) this.need(claim, found, LEADS, 0);
    return found !== NONE;
  }

  private need(user: number, node: number, kind: number, round: number): void {
    const { graph, doubts } = this;
    if (
      kind === EXISTS &&
      (graph.earliest(node) === 0 || (!doubts.guides && graph.guidedRound(node) <= round))
    )
      return;
    const { window, triangles } = doubts;
    if (triangles && !triangles.has(graph.triangle(node))) return;
    if (
      window &&
      !(window[graph.corner(node, 0)] & window[graph.corner(node, 1)] & window[graph.corner(node, 2)])
    )
      return;
    this.claims.demand(claimOf(node, kind), round, user);
  }
}
