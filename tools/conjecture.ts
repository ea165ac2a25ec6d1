// Tests the paper's conjecture that the most even distance vectors are the best ones to try first.
// node tools/run.mjs tools/conjecture.ts [CLASS] [POINTS] [INPUTS] [INSTANCES]
import { Oracle } from '@flipcenter/encoding';
import { FlipEncoding } from '@flipcenter/flip';
import { generateInstance, INSTANCE_CLASSES, sum, type Instance } from '@flipcenter/problem';
import { defaultSolver } from '@flipcenter/sat';
import { Board, LocalSearch, stepBudget } from '@flipcenter/strategy';
import { Backtracking, imbalance, knownDistances, provePairDistances } from '@flipcenter/vector-search';

type Distances = readonly (readonly number[])[];

interface Candidate {
  readonly vector: number[];
  readonly satisfiable: boolean;
}

const mean = (values: readonly number[]): number => sum(values) / values.length;

/** Each order tries the vectors by rising score, and ties at random. */
const ORDERS: Record<string, (vector: number[], apart: Distances) => number> = {
  'most even first': imbalance,
  'least even first': (vector) => -imbalance(vector),
  'at random': () => 0,
  // The sum of the squares of what each pair has to spare.
  'closest to the pair distances first': (vector, apart) =>
    sum(
      apart.flatMap((row, i) =>
        row.slice(0, i).map((distance, j) => (vector[i] + vector[j] - distance) ** 2),
      ),
    ),
};

/** The vectors of the optimal total that respect the pair distances. Lower totals cost every order the same. */
async function candidatesOf(instance: Instance, oracle: Oracle): Promise<[Candidate[], Distances]> {
  const search = new LocalSearch(new Board(instance), stepBudget(Infinity));
  await provePairDistances(search, oracle);
  const apart = knownDistances(search);
  const backtracking = new Backtracking(apart, [], () => false);
  for (let total = 0; ; total++) {
    const candidates: Candidate[] = [];
    for (const vector of backtracking.extensions([], apart.length, total)) {
      const answer = await oracle.ask({ starts: instance.inputs, lengths: vector });
      if (answer.status === 'unknown') throw new Error(answer.reason);
      candidates.push({ vector, satisfiable: answer.status === 'yes' });
    }
    if (candidates.some(({ satisfiable }) => satisfiable)) return [candidates, apart];
  }
}

/** The expected number of vectors tried before a satisfiable one. */
function failures(candidates: readonly Candidate[], score: (vector: number[]) => number): number {
  const scored = candidates.map(({ vector, satisfiable }) => ({ satisfiable, score: score(vector) }));
  const first = Math.min(...scored.filter((c) => c.satisfiable).map((c) => c.score));
  const tied = scored.filter((c) => c.score === first);
  const hits = tied.filter((c) => c.satisfiable).length;
  return scored.filter((c) => c.score < first).length + (tied.length - hits) / (hits + 1);
}

function withError(values: readonly number[]): string {
  const average = mean(values);
  const variance = sum(values.map((value) => (value - average) ** 2)) / (values.length - 1);
  return `${average.toFixed(2)} ± ${Math.sqrt(variance / values.length).toFixed(2)}`;
}

const [name = 'random', ...numbers] = process.argv.slice(2);
const [points = 30, inputs = 8, count = 50] = numbers.map(Number);
const kind = INSTANCE_CLASSES.find((known) => known === name);
if (!kind || ![points - 1, inputs, count].every((value) => Number.isInteger(value) && value >= 2)) {
  console.error(
    `Give a class (${INSTANCE_CLASSES.join(', ')}), then the numbers of points, inputs and instances.`,
  );
  process.exit(2);
}

const oracle = new Oracle(new FlipEncoding(), defaultSolver());
const results: [Candidate[], Distances][] = [];
for (let seed = 1; seed <= count; seed++) {
  results.push(await candidatesOf(generateInstance(kind, { points, inputs, seed }), oracle));
}
const byOrder = Object.values(ORDERS).map((score) =>
  results.map(([candidates, apart]) => failures(candidates, (vector) => score(vector, apart))),
);
const rows = Object.keys(ORDERS).map((order, k) => ({
  order,
  'mean ± standard error': withError(byOrder[k]),
  median: Number(byOrder[k].toSorted((a, b) => a - b)[count >> 1].toFixed(1)),
  most: Number(Math.max(...byOrder[k]).toFixed(1)),
  "more than the paper's": withError(byOrder[k].map((value, i) => value - byOrder[0][i])),
}));
console.log(`Vectors of the optimal total: ${withError(results.map(([candidates]) => candidates.length))}`);
console.log(`Satisfiable: ${withError(results.map(([all]) => all.filter((c) => c.satisfiable).length))}`);
console.log('Vectors tried before a satisfiable one:');
console.table(rows);
