/** Validation, for hosts and scripts. It stands apart from the table, since it loads the solver into its caller. */
export { validate, type CheckResult, type TrialResult, type ValidationOptions } from '../runs/validation/validate.ts';
export { describeTarget, formatMiss, trialName, validationPage } from '../runs/validation/report.ts';
