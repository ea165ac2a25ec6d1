import {
  generateInstance,
  InputError,
  INSTANCE_CLASSES,
  instanceChunks,
  sizeObjection,
  type InstanceClass,
} from '@flipcenter/problem';
import { Argument, type Command } from 'commander';
import { integer } from './flags';
import { writeAtomically } from '../output/draft';

interface Flags {
  readonly points: number;
  readonly inputs: number;
  readonly seed: number;
  readonly out?: string;
}

export function addGenerate(program: Command): void {
  program
    .command('generate')
    .description("make an instance like those of one of the challenge's classes")
    .addArgument(new Argument('<class>', 'the class').choices(INSTANCE_CLASSES))
    .requiredOption('--points <n>', 'the number of points', integer(3))
    .requiredOption('--inputs <m>', 'the number of triangulations', integer(1))
    .option('--seed <n>', 'the same seed gives the same instance', integer(0), 1)
    .option('--out <file>', 'the file to write (default: standard output)')
    .action(generate);
}

async function generate(kind: InstanceClass, { out, ...settings }: Flags): Promise<void> {
  const objection = sizeObjection(settings.points, settings.inputs);
  if (objection) throw new InputError(`--points and --inputs: ${objection}`);
  const chunks = instanceChunks(generateInstance(kind, settings));
  if (out !== undefined) return writeAtomically(out, chunks);
  for (const chunk of chunks) process.stdout.write(chunk);
}
