import { realiser } from '@flipcenter/realiser';
import type { Solver } from '@flipcenter/sat';
import type { Search, Strategy } from '@flipcenter/strategy';
import { z } from 'zod';

const unused = z
  .number()
  .min(0)
  .optional()
  .describe('Has no effect, and is there so that older profiles load.');

const options = z.strictObject({
  conflicts: z.int().min(1).optional().describe('That of `realiser`.'),
  smallest: unused,
  growth: unused,
  steps: unused,
  largest: unused,
  reach: unused,
  targetReach: unused,
  trades: unused,
  samples: unused,
});
type Options = z.infer<typeof options>;

/** Another name for `realiser`, which profiles and programs may still use. */
export class WindowSat implements Strategy<Options> {
  readonly name = 'window-sat';
  readonly options = options;
  readonly objection = realiser.objection;

  /** The realiser brings a solver of its own, so this one is not called. */
  constructor(readonly solver?: Solver) {}

  run(search: Search, { conflicts }: Options): Promise<void> {
    return realiser.run(search, realiser.options.parse({ conflicts }));
  }
}
