import {
  certificateText,
  checkCertificate,
  parseCertificate,
  type Certificate,
} from '@flipcenter/certificate';
import { Oracle } from '@flipcenter/encoding';
import { Exact } from '@flipcenter/exact';
import { FlipEncoding } from '@flipcenter/flip';
import {
  generateInstance,
  InputError,
  lengthsOf,
  MEGABYTE,
  memoryBudget,
  Random,
  usedBytes,
  type Instance,
} from '@flipcenter/problem';
import { FAMILIES, familyInstance } from '@flipcenter/problem/testing';
import { Lookahead } from '@flipcenter/refutation';
import { defaultSolver } from '@flipcenter/sat';
import { Board, LocalSearch, stepBudget } from '@flipcenter/strategy';
import { runAlone } from '@flipcenter/strategy/testing';
import { beforeAll, describe, expect, it } from 'vitest';

const solver = defaultSolver();
const exact = new Exact(new Oracle(new FlipEncoding(), solver));

async function certify(instance: Instance, options = {}, steps = 100_000) {
  const { lowerBound, evidence, best } = await runAlone(exact, instance, { steps, options });
  const certificate: Certificate = { uid: instance.uid, lowerBound, facts: evidence.facts };
  return { certificate, best };
}

describe('a certificate of the exact search', () => {
  const instance = generateInstance('random', { points: 60, inputs: 10, seed: 1 });
  let certificate: Certificate;
  let lengths: number[];
  const errorWith = async (changes: Partial<Certificate>, other = instance) => {
    const verdict = await checkCertificate(other, { ...certificate, ...changes });
    return verdict.valid ? undefined : verdict.error;
  };
  beforeAll(async () => {
    const found = await certify(instance);
    [certificate, lengths] = [found.certificate, lengthsOf(found.best!)];
  });

  it('passes with no solver, with its hints and without them', async () => {
    expect(certificate.facts.some((fact) => fact.root)).toBe(true);
    expect(await errorWith({})).toBeUndefined();
    const none = { root: undefined, window: undefined, horizon: undefined, split: undefined };
    expect(
      await errorWith({ facts: certificate.facts.map((fact) => ({ ...fact, ...none })) }),
    ).toBeUndefined();
  });

  it('fails with a raised bound, and without its cores', async () => {
    const tooLow = /prove a lower bound of only/;
    expect(await errorWith({ lowerBound: certificate.lowerBound + 1 })).toMatch(tooLow);
    expect(await errorWith({ facts: certificate.facts.filter(({ kind }) => kind === 'pair') })).toMatch(
      tooLow,
    );
  });

  it('fails with a false core', async () => {
    const core = certificate.facts.find((fact) => fact.kind === 'core')!;
    const facts = [...certificate.facts, { ...core, lengths: core.inputs.map((input) => lengths[input]) }];
    expect(await errorWith({ facts })).toMatch(/the core of inputs .* is not proved/);
  });

  it('fails for another instance, under its own name too', async () => {
    const other = generateInstance('random', { points: 60, inputs: 10, seed: 2 });
    expect(await errorWith({}, other)).toMatch(/is for the instance/);
    expect(await errorWith({ uid: other.uid }, other)).toMatch(/no counterclockwise triangle|is not proved/);
  });

  it('gets a verdict in little memory after any number is edited, and then proves no more than the optimum', async () => {
    const optimum = lengths.reduce((a, b) => a + b);
    expect(certificate.lowerBound).toBe(optimum);
    const pieces = certificateText({ ...certificate, lowerBound: optimum + 1 }).split(/(?<=[:,[])(\d+)/);
    const memory = memoryBudget(usedBytes() + 400 * MEGABYTE);
    const random = new Random(1);
    const errors = new Set<string>();
    for (let tried = 0; tried < 40; tried++) {
      const at = 1 + 2 * random.below(pieces.length >> 1);
      const value = Number(pieces[at]);
      const edits = [value + 1, value + 2, value - 1, 0, 59, 250, 251, 2 ** 31, 1e18, 0.5];
      const edited = pieces.with(at, String(edits[tried % edits.length])).join('');
      try {
        const verdict = await checkCertificate(instance, parseCertificate(edited, 'c.json'), solver, {
          memory,
        });
        if (verdict.valid) expect(verdict.lowerBound).toBeLessThanOrEqual(optimum);
        else errors.add(verdict.error);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    expect([...errors].join()).toMatch(/is not proved/);
    expect([...errors].join()).not.toMatch(/memory/);
  });
});

it.each(FAMILIES)('accepts what the exact search proves on points of the family %s', async (family) => {
  const instance = familyInstance(family, 36, 4, 1, 3);
  const { certificate } = await certify(instance, {}, 3000);
  expect(certificate.lowerBound).toBeGreaterThan(4);
  expect(await checkCertificate(instance, certificate, solver)).toMatchObject({ valid: true });
});

it.each(FAMILIES)('accepts the pair bounds of far tests on points of the family %s', async (family) => {
  const instance = familyInstance(family, 40, 2, 1);
  const lookahead = new Lookahead(new LocalSearch(new Board(instance), stepBudget(Infinity)), 2, 1e7);
  lookahead.begin([0, 1]);
  const [, , , fact] = lookahead.refuter.pairs.farBounds(0, 1, 0, () => true);
  expect([lookahead.horizon, fact.distance]).toEqual([0, 4]);
  const certificate = { uid: instance.uid, lowerBound: 4, facts: [fact] };
  expect(await checkCertificate(instance, certificate)).toMatchObject({ valid: true });
});

it('certifies a bound from groups of inputs and spreads that memory cut short', async () => {
  const instance = generateInstance('rirs', { points: 720, inputs: 6, seed: 1 });
  const { certificate } = await certify(instance, { megabytes: 20, groupSize: 4 }, 300);
  expect(certificate.lowerBound).toBeGreaterThan(18);
  expect(await checkCertificate(instance, certificate)).toMatchObject({ valid: true });
  expect((await checkCertificate(instance, { ...certificate, lowerBound: 99 })).valid).toBe(false);
});
