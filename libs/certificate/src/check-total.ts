import type { Fact } from '@flipcenter/strategy';
import type { Checker } from './checker';
import { sumOf, wholeBox, type Box } from './total/box';
import { groupsOf, type Group } from './total/groups';

/** The least total of a vector that no fact refutes, or `wanted` if that is less. */
export async function leastTotal(
  facts: readonly Fact[],
  wanted: number,
  checkers: readonly Checker[],
  onProgress: (share: number) => void = () => undefined,
): Promise<number> {
  const groups = groupsOf(facts);
  let total = 0;
  for (const [k, group] of groups.entries())
    total += await leastOfGroup(group, wanted - total, checkers, (share) =>
      onProgress((k + share) / groups.length),
    );
  return total;
}

/** Each idle checker takes a box, works on it for a while, and puts back what is left of it. */
async function leastOfGroup(
  group: Group,
  wanted: number,
  checkers: readonly Checker[],
  onProgress: (share: number) => void,
): Promise<number> {
  const boxes: Box[] = [wholeBox(group)];
  // The longest vector of that box meets all facts.
  let total = Math.min(wanted, sumOf(boxes[0].high));
  let done = 0;
  const running = new Map<Checker, Promise<void>>();
  const work = async (checker: Checker, box: Box): Promise<void> => {
    const result = await checker.search({ group, boxes: [box], total });
    total = Math.min(total, result.total);
    boxes.push(...result.boxes);
    onProgress((done += result.boxes.reduce((share, left) => share - left.share, box.share)));
    running.delete(checker);
  };
  while (boxes.length > 0 || running.size > 0) {
    const idle = checkers.find((checker) => !running.has(checker));
    if (idle && boxes.length > 0) running.set(idle, work(idle, boxes.pop() as Box));
    else await Promise.race(running.values());
  }
  return total;
}
