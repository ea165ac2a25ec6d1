import type { Fact } from '@flipcenter/strategy';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { EvidencePacker, EvidenceUnpacker } from './fact-numbers';

const pair = (distance: number): Fact => ({ kind: 'pair', inputs: [0, 1], distance, method: 'narrowing' });

it('gives back each evidence as it was, and sends no fact twice, whether it is the same object or an equal one', () => {
  const kept = Array.from({ length: 10 }, (_, distance) => pair(distance));
  const fact = fc.tuple(fc.nat(9), fc.boolean()).map(([k, anew]) => (anew ? pair(k) : kept[k]));
  const property = fc.property(fc.array(fc.array(fact)), (lists) => {
    const [packer, unpacker] = [new EvidencePacker(), new EvidenceUnpacker()];
    const sent = lists.map((facts) => structuredClone(packer.pack({ facts }, () => undefined)));
    expect(sent.map((message) => unpacker.unpack(message).facts)).toEqual(lists);
    expect(sent.flatMap(({ added }) => added)).toHaveLength(
      new Set(lists.flat().map((f) => JSON.stringify(f))).size,
    );
  });
  fc.assert(property, { seed: 1 });
});
