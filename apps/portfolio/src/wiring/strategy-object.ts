import { InputError } from '@flipcenter/problem';
import type { Strategy } from '@flipcenter/strategy';
import { z } from 'zod';

/** A strategy as users write it. With `options` and `objection` optional, it needs no import at all. */
export type StrategyObject = Pick<Strategy, 'name' | 'run'> &
  Partial<Pick<Strategy, 'options' | 'objection'>>;

/**
 * Checks a user's strategy, and gives one with all members. `subject` stands for it in errors.
 * @throws InputError
 */
export function completeStrategy(value: unknown, subject: string): Strategy {
  const object = value as StrategyObject | undefined;
  if (typeof object?.name !== 'string' || typeof object.run !== 'function') {
    throw new InputError(`${subject} is no strategy: it needs a "name" and a "run" method`);
  }
  const options = object.options ?? z.looseObject({});
  if (typeof options.safeParse !== 'function') {
    throw new InputError(`${subject} is a strategy whose "options" are no zod schema`);
  }
  return {
    name: object.name,
    options,
    objection: (instance) => object.objection?.(instance),
    run: (search, values) => object.run(search, values),
  };
}
