// Checks the types of the files in some folders: node tools/typecheck.mjs FOLDER...
// tsc cannot take both a tsconfig.json and a part of its files.
import { resolve, sep } from 'node:path';
import ts from 'typescript';

const folders = process.argv.slice(2).map((folder) => resolve(folder));
const isWanted = (file) => folders.some((folder) => resolve(file).startsWith(folder + sep));
const ownConfigs = folders.flatMap((folder) =>
  ts.sys.readDirectory(folder, ['.json'], ['**/node_modules', '**/dist'], ['**/tsconfig.json']),
);

const faults = [resolve('tsconfig.json'), ...ownConfigs].flatMap(faultsUnder);
const host = { ...ts.sys, getCanonicalFileName: (name) => name, getNewLine: () => '\n' };
process.stderr.write(ts.formatDiagnostics(faults, host));
if (faults.length > 0) process.exitCode = 1;

function faultsUnder(config) {
  const unreadable = [];
  const parsed = ts.getParsedCommandLineOfConfigFile(config, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (fault) => unreadable.push(fault),
  });
  if (!parsed) return unreadable;
  const files = parsed.fileNames.filter(isWanted);
  const program = ts.createProgram(files, parsed.options);
  const sources = files.map((file) => program.getSourceFile(file));
  return [
    ...parsed.errors,
    ...sources.flatMap((source) => [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ]),
  ];
}
