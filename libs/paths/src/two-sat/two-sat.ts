import type { Formula, Literal, Model } from '@flipcenter/sat';

const UNSEEN = -1;

/** The node of a literal in the implication graph. Its negation is `node ^ 1`. */
const nodeOf = (literal: Literal): number => (literal > 0 ? 2 * literal : 1 - 2 * literal);

/** The arcs that leave a node lead to head[first[node]] to head[first[node + 1] − 1]. */
interface Graph {
  readonly first: Int32Array;
  readonly head: Int32Array;
}

/** A model of a formula whose clauses have one or two literals, if it has any. Takes linear time. */
export function solveTwoSat(formula: Formula): Model | undefined {
  const component = strongComponents(implicationGraph(formula));
  for (let node = 0; node < component.length; node += 2) {
    if (component[node] === component[node + 1]) return undefined;
  }
  return (literal) => component[nodeOf(literal)] < component[nodeOf(-literal)];
}

function implicationGraph({ clauses, variableCount }: Formula): Graph {
  const { literals } = clauses;
  const pairs = new Int32Array(2 * clauses.count);
  for (let at = 0, size = 0; at < literals.length; at++) {
    pairs[size++] = nodeOf(literals[at++]);
    pairs[size++] = nodeOf(literals[at] === 0 ? literals[at - 1] : literals[at++]);
    if (literals[at] !== 0) throw new Error('2-SAT takes no clause of more than two literals');
  }
  const first = new Int32Array(2 * variableCount + 3);
  for (const node of pairs) first[(node ^ 1) + 1]++;
  for (let node = 1; node < first.length; node++) first[node] += first[node - 1];
  const cursor = first.slice();
  const head = new Int32Array(pairs.length);
  pairs.forEach((node, at) => (head[cursor[node ^ 1]++] = pairs[at ^ 1]));
  return { first, head };
}

/** Tarjan's algorithm, without recursion. No arc leads to a component with a higher number. */
function strongComponents({ first, head }: Graph): Int32Array {
  const component = new Int32Array(first.length - 1).fill(UNSEEN);
  const order = component.slice();
  const low = component.slice();
  const cursor = first.slice();
  const unassigned: number[] = [];
  let seen = 0;
  let components = 0;
  for (let root = 0; root < component.length; root++) {
    const trail = order[root] === UNSEEN ? [root] : [];
    while (trail.length > 0) {
      const node = trail[trail.length - 1];
      if (order[node] === UNSEEN) {
        order[node] = low[node] = seen++;
        unassigned.push(node);
      }
      if (cursor[node] < first[node + 1]) {
        const next = head[cursor[node]];
        if (order[next] === UNSEEN) {
          trail.push(next);
          continue;
        }
        if (component[next] === UNSEEN) low[node] = Math.min(low[node], low[next]);
        cursor[node]++;
        continue;
      }
      trail.pop();
      if (low[node] < order[node]) continue;
      for (const member of unassigned.splice(unassigned.lastIndexOf(node))) component[member] = components;
      components++;
    }
  }
  return component;
}
