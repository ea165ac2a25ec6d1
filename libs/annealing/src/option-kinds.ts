import { z } from 'zod';

type NumberOption = z.ZodDefault<z.ZodNumber>;

export const positive = (value: number, meaning: string): NumberOption =>
  z.number().positive().default(value).describe(meaning);

export const fromZero = (value: number, meaning: string): NumberOption =>
  z.number().min(0).default(value).describe(meaning);

export const aboveOne = (value: number, meaning: string): NumberOption =>
  z.number().gt(1).default(value).describe(meaning);

export const share = (value: number, meaning: string): NumberOption =>
  z.number().min(0).max(1).default(value).describe(meaning);
