import { lengthsOf, type Instance, type SolutionFile } from '@flipcenter/problem';
import { DOCUMENT_END, documentStart, jsonElement } from './document';
import { MARKUP, STYLE } from './layout';
import { pathData } from './path-data';
import type { Proof } from './proof';
import { proofData } from './proof-data';
import { summaryOf } from './summary';

export interface ReportExtras {
  /** A proof to which `proofObjection` has no objection. */
  readonly proof?: Proof;
  /** The name of an overview in the same folder, to link to. */
  readonly overview?: string;
}

/**
 * One self-contained HTML file, in pieces, on a solution that the caller has verified.
 * `script` is the bundle of `page/main.ts`, which shows text from the files only as text.
 */
export function* reportChunks(
  instance: Instance,
  file: SolutionFile,
  script: string,
  { proof, overview }: ReportExtras = {},
): Generator<Uint8Array> {
  yield Buffer.from(documentStart(instance.uid, STYLE, script) + MARKUP);
  const summary = {
    ...summaryOf(instance, file),
    proof: proof && proofData(proof, lengthsOf(file.solution)),
    overview,
  };
  yield Buffer.from(jsonElement('summary', summary));
  for (const [i, path] of file.solution.paths.entries()) {
    yield Buffer.from(jsonElement(`path-${i}`, pathData(instance.inputs[i], path)));
  }
  yield Buffer.from(`<script>${script}</script>\n${DOCUMENT_END}`);
}
