/** Keys and the schema's own words may be written in any letter case. Names, paths and expressions stay as they are. */
import { z } from 'zod';
import { caseSchema } from './schema.ts';

type Schema = z.core.$ZodType;

/** All the schemas that a value in this place may have. */
function choicesOf(schema: Schema): Schema[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return choicesOf(schema.unwrap());
  return schema instanceof z.ZodUnion ? schema.options.flatMap(choicesOf) : [schema];
}

const spelt = (word: string, known: unknown[]): string =>
  known.find((right): right is string => typeof right === 'string' && right.toLowerCase() === word.toLowerCase()) ??
  word;

function respell(value: unknown, choices: Schema[]): unknown {
  if (typeof value === 'string')
    return spelt(
      value,
      choices.flatMap((it): unknown[] =>
        it instanceof z.ZodEnum ? it.options : it instanceof z.ZodLiteral ? [...it.values] : [],
      ),
    );
  if (Array.isArray(value)) {
    const inner = choices.flatMap((it) => (it instanceof z.ZodArray ? choicesOf(it.element) : []));
    return inner.length ? value.map((item) => respell(item, inner)) : value;
  }
  const shapes = choices.flatMap((it) => (it instanceof z.ZodObject ? [it.shape as Record<string, Schema>] : []));
  if (typeof value !== 'object' || !value || !shapes.length) return value;
  const [known, taken] = [shapes.flatMap(Object.keys), new Set(Object.keys(value))];
  return Object.fromEntries(
    Object.entries(value).map(([given, inner]) => {
      // A key that is given in two spellings keeps them, and so is refused.
      const key = taken.has(spelt(given, known)) ? given : spelt(given, known);
      taken.add(key);
      return [
        key,
        respell(
          inner,
          shapes.flatMap((shape) => (Object.hasOwn(shape, key) ? choicesOf(shape[key]) : [])),
        ),
      ];
    }),
  );
}

export const withRightCase = (given: unknown): unknown => respell(given, [caseSchema]);
