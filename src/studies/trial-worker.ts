/** The process of one trial. Its job is its argument, and it prints its result. */
import { loadReference } from '../runs/validation/reference.ts';
import { runTrial, type TrialJob } from '../runs/validation/trial.ts';
import { runStudyTrial } from './trial.ts';

const job = JSON.parse(process.argv[2]) as TrialJob;
const result = loadReference(job.id).trials[job.trial].study ? await runStudyTrial(job) : runTrial(job);
const { user, system } = process.cpuUsage();
console.log(JSON.stringify({ ...result, cpuSeconds: (user + system) / 1e6 }));
