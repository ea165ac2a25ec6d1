// An overview holds its own rows as JSON, so that a later run can add to it. Unlike a report's data, this is a stored format.
import { z } from 'zod';
import { jsonElement } from './document';

const ELEMENT_ID = 'flipcenter-overview';
const FORMAT = 1;

/** One instance of a batch. */
export interface OverviewRow {
  readonly uid: string;
  readonly points: number;
  readonly inputs: number;
  readonly objective: number;
  readonly lowerBound: number;
  /** The name of its report, in the overview's folder. */
  readonly report: string;
}

const storedSchema = z.object({
  format: z.literal(FORMAT),
  rows: z.array(
    z.object({
      uid: z.string(),
      points: z.int().min(1),
      inputs: z.int().min(1),
      objective: z.int().min(0),
      lowerBound: z.int().min(0),
      report: z.string(),
    }),
  ),
});

export function rowsElement(rows: readonly OverviewRow[]): string {
  return jsonElement(ELEMENT_ID, { format: FORMAT, rows });
}

/** The rows of an overview, from its HTML. Undefined for any other text. */
export function parseOverview(html: string): OverviewRow[] | undefined {
  const json = new RegExp(`<script type="application/json" id="${ELEMENT_ID}">([^<]*)<`).exec(html)?.[1];
  try {
    return storedSchema.safeParse(JSON.parse(json ?? '')).data?.rows;
  } catch {
    return undefined;
  }
}

/** The measure of an instance along the charts' horizontal axis. */
export function sizeOf({ points, inputs }: OverviewRow): number {
  return points * inputs;
}

export function isOpen({ objective, lowerBound }: OverviewRow): boolean {
  return lowerBound < objective;
}

/** The address of a row's report. Encoding keeps any name a plain file name. */
export function linkTo({ report }: OverviewRow): string {
  return encodeURIComponent(report);
}
