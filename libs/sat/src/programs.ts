import type { SolveSettings } from './solver';

/** The order of preference. */
export const SOLVER_NAMES = ['kissat', 'cadical', 'cryptominisat'] as const;
export type SolverName = (typeof SOLVER_NAMES)[number];

/** What differs between the solvers. All read DIMACS from standard input and answer in the same format. */
export interface Program {
  readonly command: string;
  /** The environment variable in which a user can set its path. */
  readonly variable: string;
  readonly takesXor: boolean;
  readonly howToGet: string;
  /** About what it takes to load a formula of ours and to search for a while. */
  readonly bytesPerLiteral: number;
  flags(settings: SolveSettings): string[];
}

// Nearly all variables of our formulas are false in a model, so each solver is told to try false first.
export const PROGRAMS: Record<SolverName, Program> = {
  kissat: {
    command: 'kissat',
    variable: 'FLIPCENTER_KISSAT',
    takesXor: false,
    howToGet: '`brew install kissat`, or `apt-get install kissat` from Debian 13 on',
    bytesPerLiteral: 16,
    flags: ({ hard, conflicts }) => [
      '--quiet',
      '--phase=false',
      ...(hard ? [] : ['--plain', '--lucky=false']),
      ...(conflicts === undefined ? [] : [`--conflicts=${conflicts}`]),
    ],
  },
  cadical: {
    command: 'cadical',
    variable: 'FLIPCENTER_CADICAL',
    takesXor: false,
    howToGet: '`brew install cadical` or `apt-get install cadical`',
    bytesPerLiteral: 40,
    flags: ({ hard, conflicts }) => [
      '--quiet',
      '--phase=false',
      ...(hard ? [] : ['--plain', '--lucky=false']),
      ...(conflicts === undefined ? [] : ['-c', `${conflicts}`]),
    ],
  },
  cryptominisat: {
    command: 'cryptominisat5',
    variable: 'FLIPCENTER_CRYPTOMINISAT',
    takesXor: true,
    howToGet: '`brew install cryptominisat` or `apt-get install cryptominisat`',
    bytesPerLiteral: 25,
    flags: ({ conflicts, threads = 1 }) => [
      '--verb=0',
      `--threads=${threads}`,
      ...(conflicts === undefined ? [] : [`--maxconfl=${conflicts}`]),
    ],
  },
};
