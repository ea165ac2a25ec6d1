import 'reflect-metadata/lite';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { CnfEncoding } from '@flipcenter/cnf';
import { Oracle, type Encoding } from '@flipcenter/encoding';
import { FlipEncoding } from '@flipcenter/flip';
import { InputError } from '@flipcenter/problem';
import { ShapeCache } from '@flipcenter/quadrilaterals';
import {
  defaultSolver,
  ProcessSolver,
  PROGRAMS,
  SOLVER_NAMES,
  type Solver,
  type SolverContext,
  type SolverName,
} from '@flipcenter/sat';
import { XorEncoding } from '@flipcenter/xor';
import { container, instanceCachingFactory, type DependencyContainer, type InjectionToken } from 'tsyringe';
import { countingSolver } from './counting-solver';

export const ENCODING_NAMES = ['xor', 'cnf', 'flip'] as const;
export { SOLVER_NAMES };

/** What the user chose with `--encoding` and `--solver`. It is plain data, so that each thread can build the same services. */
export interface ServiceChoices {
  readonly encoding?: (typeof ENCODING_NAMES)[number];
  readonly solver?: SolverName;
}

/** The run that the services work for. */
export interface ServiceContext extends SolverContext {
  readonly countSolverCall?: () => void;
}

export const SOLVER = Symbol('solver');
export const ENCODING = Symbol('encoding');

/**
 * The services of one run on one thread: ENCODING, SOLVER, and the Oracle made of them. Each is built on first use.
 * esbuild emits no decorator metadata, so each has a token and a factory.
 */
export function createServices(
  { encoding = 'flip', solver }: ServiceChoices,
  context: ServiceContext = {},
): DependencyContainer {
  const { memory, notice, countSolverCall } = context;
  const services = container.createChildContainer();
  const provide = <Service>(token: InjectionToken<Service>, build: () => Service): void => {
    services.register(token, { useFactory: instanceCachingFactory(build) });
  };
  provide(ShapeCache, () => new ShapeCache(cacheFolder()));
  provide<Encoding>(ENCODING, () => {
    if (encoding === 'flip') return new FlipEncoding(memory);
    return new (encoding === 'xor' ? XorEncoding : CnfEncoding)(services.resolve(ShapeCache), memory);
  });
  provide<Solver>(SOLVER, () => {
    const chosen = solver
      ? new ProcessSolver(solver, process.env, context)
      : defaultSolver(services.resolve<Encoding>(ENCODING).needsXor, process.env, context);
    return countSolverCall ? countingSolver(chosen, countSolverCall) : chosen;
  });
  provide(Oracle, () => new Oracle(services.resolve(ENCODING), services.resolve(SOLVER), notice));
  return services;
}

/** @throws InputError when the two choices exclude each other. */
export function checkChoices({ encoding, solver }: ServiceChoices): void {
  if (encoding === 'xor' && solver && !PROGRAMS[solver].takesXor) {
    throw new InputError(
      `--solver ${solver}: it takes no XOR clauses, so --encoding xor needs cryptominisat`,
    );
  }
}

/** Where the paper's encodings keep their empty quadrilaterals. */
export function cacheFolder(): string {
  const { FLIPCENTER_CACHE, XDG_CACHE_HOME } = process.env;
  return FLIPCENTER_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'flipcenter');
}
