import type { Command } from 'commander';
import { addBench } from './bench';
import { addCenter } from './center';
import { addDistance } from './distance';
import { addDoctor } from './doctor';
import { addEncode } from './encode';
import { addGenerate } from './generate';
import { addImport } from './import';
import { addPack } from './pack';
import { addReport } from './report';
import { addSolve } from './solve';
import { addVerify } from './verify';
import { addWorker } from './worker';

/** Each adds one command, in the order of `--help`. Every start loads them all, so they import heavy libs on use. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  addSolve,
  addVerify,
  addImport,
  addCenter,
  addDistance,
  addGenerate,
  addEncode,
  addReport,
  addBench,
  addPack,
  addWorker,
  addDoctor,
];
