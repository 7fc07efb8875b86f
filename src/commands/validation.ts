/** Validation, as a terminal needs it. */
export { coverage, describeTarget, formatMiss, trialName, validationPage } from '../runs/validation/report.ts';
export { validate, type TimedResult } from '../runs/validation/validate.ts';
