/** The process of one trial. Its job is its argument, and it prints its result. */
import { runTrial, type TrialJob } from './trial.ts';

const result = runTrial(JSON.parse(process.argv[2]) as TrialJob);
const { user, system } = process.cpuUsage();
console.log(JSON.stringify({ ...result, cpuSeconds: (user + system) / 1e6 }));
