import { readFileSync } from 'node:fs';

/** The script of a report's page, which the build puts beside the command. */
export function pageScript(): string {
  return readFileSync(new URL('./report-page.js', import.meta.url), 'utf8');
}
