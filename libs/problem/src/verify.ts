import { NONE, triangleOf, type Triangulation } from '@flipcenter/geometry';
import { counted } from './counted';
import type { Instance } from './instance';
import { objectiveOf, type Path, type Round, type Solution } from './solution';

export type Verdict =
  { readonly valid: true; readonly objective: number } | { readonly valid: false; readonly error: string };

/** Replays every path, and checks each flip and that all paths end in the same triangulation. */
export function verify(instance: Instance, solution: Solution): Verdict {
  const { inputs } = instance;
  if (solution.paths.length !== inputs.length) {
    const paths = `${solution.paths.length === 1 ? 'is' : 'are'} ${counted(solution.paths.length, 'path')}`;
    return { valid: false, error: `there ${paths} for ${counted(inputs.length, 'input')}` };
  }
  let center: Triangulation | undefined;
  for (const [i, path] of solution.paths.entries()) {
    const current = inputs[i].clone();
    const fault = replay(current, path);
    if (fault) return { valid: false, error: `path ${i}, ${fault}` };
    center ??= current;
    if (!current.equals(center))
      return { valid: false, error: `paths 0 and ${i} end in different triangulations` };
  }
  return { valid: true, objective: objectiveOf(solution) };
}

function replay(current: Triangulation, path: Path): string | undefined {
  const flippedIn = new Int32Array(current.triangleCount).fill(-1);
  for (const [r, round] of path.entries()) {
    for (let i = 0; i < round.length; i += 2) {
      const fault = flipOnce(current, round[i], round[i + 1], flippedIn, r);
      if (!fault) continue;
      const cause = isRepeated(round, i) ? 'is listed twice in this round' : fault;
      return `round ${r}: edge ${round[i]}–${round[i + 1]} ${cause}`;
    }
  }
  return undefined;
}

/** Whether the round lists the edge at this place earlier too, either way round. */
function isRepeated(round: Round, at: number): boolean {
  const ends = [round[at], round[at + 1]];
  for (let i = 0; i < at; i += 2) if (ends.includes(round[i]) && ends.includes(round[i + 1])) return true;
  return false;
}

function flipOnce(
  current: Triangulation,
  u: number,
  v: number,
  flippedIn: Int32Array,
  round: number,
): string | undefined {
  const { count } = current.points;
  if (!(u >= 0 && u < count && v >= 0 && v < count)) return `has an index out of range for ${count} points`;
  const corner = current.findEdge(u, v);
  if (corner === NONE) return 'is not in the triangulation';
  if (current.across[corner] === NONE) return 'is on the hull and cannot be flipped';
  const left = triangleOf(corner);
  const right = triangleOf(current.across[corner]);
  if (flippedIn[left] === round || flippedIn[right] === round) return 'shares a triangle with another flip';
  if (!current.canFlip(corner)) return 'cannot be flipped: its quadrilateral is not strictly convex';
  flippedIn[left] = flippedIn[right] = round;
  current.flip(corner);
  return undefined;
}
