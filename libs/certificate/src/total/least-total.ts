import { IntList } from '@flipcenter/geometry';
import { lengthened, sumOf, tightened, type Box } from './box';
import type { Group } from './groups';
import { Weighing } from './weighing';

/** A part of the search for the least total of a group. */
export interface BoxSearch {
  readonly group: Group;
  readonly boxes: readonly Box[];
  /** Only vectors with a smaller total are of interest. */
  readonly total: number;
}

/** The open facts of the boxes that one call takes up: some tenths of a second. */
const FACTS_PER_CALL = 200_000;
/** The tries for better weights. A half starts from those of its box, and needs few. */
const TRIES = { first: 300, later: 20 };

/**
 * Branch and bound over the vectors that no fact refutes. It works for a while, and returns the boxes that are left and
 * the least total that it has seen. If some vector of the given boxes has a smaller total, one of those left has too.
 */
export function searchOn(
  { group, boxes: given, total }: BoxSearch,
  work = FACTS_PER_CALL,
): Omit<BoxSearch, 'group'> {
  const boxes = [...given];
  const scratch = new IntList();
  for (let next; work > 0 && (next = boxes.pop());) {
    work -= next.open.length + group.inputCount;
    const box = tightened(group, next);
    if (!box || sumOf(box.low) >= total) continue;
    if (box.open.length === 0) {
      total = sumOf(box.low);
      continue;
    }
    const longer = lengthened(group, box, total);
    if (longer) {
      boxes.push(longer);
      continue;
    }
    const weighing = new Weighing(group, box, scratch);
    const rest = weighing.within(total - 1, box.share === 1 ? TRIES.first : TRIES.later);
    if (!rest) continue;
    const cut = weighing.cut(rest);
    if (!cut) {
      boxes.push(rest);
      continue;
    }
    const half = { ...rest, share: rest.share / 2 };
    boxes.push({ ...half, high: rest.high.with(cut.input, cut.length) });
    boxes.push({ ...half, low: rest.low.with(cut.input, cut.length + 1) });
  }
  return { boxes, total };
}
