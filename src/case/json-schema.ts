/** The case file's JSON Schema, for editors. resources/case.schema.json is a copy of it. */
import { z } from 'zod';
import { caseSchema } from './schema.ts';

export const caseJsonSchema = (): object => ({
  title: 'Aeolian case',
  ...z.toJSONSchema(caseSchema, { io: 'input', target: 'draft-7', reused: 'ref' }),
});
