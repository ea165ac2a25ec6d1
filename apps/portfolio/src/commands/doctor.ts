import { availableCores, memoryLimit, sizeText } from '@flipcenter/problem';
import { ProcessSolver, PROGRAMS, SOLVER_NAMES, type SolverName } from '@flipcenter/sat';
import type { Command } from 'commander';
import { printable } from '../cli/text';
import { cacheFolder } from '../wiring/services';

export function addDoctor(program: Command): void {
  program
    .command('doctor')
    .description('say which SAT solvers work here, and how to get the rest')
    .action(doctor);
}

async function doctor(): Promise<void> {
  const lines = [
    `node: ${process.version}`,
    `cores: ${availableCores()}`,
    `memory: ${sizeText(memoryLimit().bytes)}`,
  ];
  const working: SolverName[] = [];
  for (const name of SOLVER_NAMES) {
    const solver = new ProcessSolver(name);
    const { fault, refused } = await examine(solver);
    if (fault === undefined) {
      working.push(name);
      const without = refused.length > 0 ? `, without ${refused.join(' and ')}, which it does not take` : '';
      lines.push(`${name}: works (${solver.location.path})${without}`);
    } else {
      const { howToGet, variable } = PROGRAMS[name];
      lines.push(`${name}: ${fault}`, `  Get it with ${howToGet}, or set ${variable} to its path.`);
    }
  }
  lines.push(`cache: ${cacheFolder()}`);
  if (working.length < SOLVER_NAMES.length)
    lines.push('In a checkout, `npm run setup` installs what it can without root.');
  if (working.length === 0) {
    lines.push(
      'Without a solver, greedy, anneal and radius-one find solutions, and exact still proves bounds.',
    );
  }
  for (const line of lines) console.log(printable(line));
}

/** Runs the solver with every flag that a search may give it. */
async function examine(solver: ProcessSolver): Promise<{ fault?: string; refused: readonly string[] }> {
  const { location } = solver;
  if (location.path === undefined) return { fault: location.problem, refused: [] };
  const { fault, refused = [] } = (await solver.probe()) ?? {};
  return { fault: fault && `${location.path} does not work: ${fault}`, refused };
}
