import type { Encoded, Encoding, Question } from '@flipcenter/encoding';
import {
  counted,
  InputError,
  memoryBudget,
  memoryLimit,
  readInstance,
  TooLargeError,
} from '@flipcenter/problem';
import { dimacsChunks } from '@flipcenter/sat';
import { Option, type Command } from 'commander';
import { integer, memoryOption } from './flags';
import { tellHowItWasRead } from '../cli/reading-notice';
import { writeAtomically } from '../output/draft';
import { requireRoomForFiles } from '../reading/read';
import { createServices, ENCODING, ENCODING_NAMES, type ServiceChoices } from '../wiring/services';

/** No encoding has room for more rounds than this. */
const LONGEST_LENGTH = 10_000;

interface Flags extends ServiceChoices {
  readonly distances: number[];
  readonly memory?: number;
  readonly out?: string;
}

export function addEncode(program: Command): void {
  program
    .command('encode')
    .description('write the formula of a distance vector as DIMACS')
    .argument('<instance>', 'an instance file')
    .requiredOption('--distances <d,...>', 'the most rounds for each input', (text) =>
      text.split(',').map(integer(0, LONGEST_LENGTH)),
    )
    .addOption(new Option('--encoding <name>', 'the SAT encoding').choices(ENCODING_NAMES).default('flip'))
    .addOption(memoryOption())
    .option('--out <file>', 'the file to write (default: standard output)')
    .action(encode);
}

async function encode(path: string, { distances, out, memory, ...choices }: Flags): Promise<void> {
  const limit = memoryLimit(memory);
  await requireRoomForFiles([path], limit);
  const instance = readInstance(path);
  tellHowItWasRead(instance, path);
  const { inputs } = instance;
  if (distances.length !== inputs.length) {
    throw new InputError(
      `--distances: there ${distances.length === 1 ? 'is' : 'are'} ${distances.length}, and ${path} has ${counted(inputs.length, 'input')}`,
    );
  }
  const encoding = createServices(choices, { memory: memoryBudget(limit.bytes) }).resolve<Encoding>(ENCODING);
  const objection = encoding.objection(instance);
  if (objection) throw new Error(`${path}: ${objection}`);
  const encoded = formulaOf(path, encoding, { starts: inputs, lengths: distances });
  if (!encoded) return;
  if (encoded.refutedByNarrowing)
    console.error('Narrowing refutes this vector, so the formula is a contradiction.');
  const chunks = dimacsChunks(encoded.formula);
  if (out !== undefined) return writeAtomically(out, chunks);
  // A slow reader must not make the text pile up in memory.
  for (const chunk of chunks) await new Promise((written) => process.stdout.write(chunk, written));
}

function formulaOf(path: string, encoding: Encoding, question: Question): Encoded | undefined {
  try {
    return encoding.encode(question, () => false);
  } catch (error) {
    throw error instanceof TooLargeError ? new TooLargeError(`${path}: ${error.message}`) : error;
  }
}
