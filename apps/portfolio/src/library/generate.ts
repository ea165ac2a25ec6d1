import {
  checked,
  generateInstance,
  InputError,
  INSTANCE_CLASSES,
  sizeObjection,
  type Instance,
  type InstanceClass,
} from '@flipcenter/problem';
import { z } from 'zod';

export interface GenerateOptions {
  readonly points: number;
  readonly inputs: number;
  /** The same seed gives the same instance; 1 by default. */
  readonly seed?: number;
}

const optionsSchema = z.strictObject({
  points: z.int().min(3),
  inputs: z.int().min(1),
  seed: z.int().min(0).optional(),
});

/**
 * Makes an instance like those of one of the challenge's classes.
 * @throws InputError
 */
export function generate(kind: InstanceClass, options: GenerateOptions): Instance {
  checked(z.enum(INSTANCE_CLASSES), kind, 'the class to generate');
  const settings = checked(optionsSchema, options, 'the options of generate');
  const objection = sizeObjection(settings.points, settings.inputs);
  if (objection) throw new InputError(`the options of generate: ${objection}`);
  return generateInstance(kind, settings);
}
