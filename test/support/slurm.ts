/**
 * A Slurm cluster of one node. It takes anyone's word for who they are, so it lives in namespaces of its own, where the
 * only network is a loopback. Making those needs root.
 */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { patience } from './small-case.ts';

export const canStartSlurm = existsSync('/usr/sbin/slurmctld') && spawnSync('unshare', ['--net', 'true']).status === 0;

const settings = (folder: string) => `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=${folder}
SlurmdSpoolDir=${folder}
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES State=UP
`;

// Without a second address, the resolver takes the machine to have no IPv4.
const boot =
  'hostname localhost && ip link set lo up && ip address add 127.0.0.2/8 dev lo && { /usr/sbin/slurmctld -D & /usr/sbin/slurmd -D & echo up; wait; }';

/** For the rest of the test, the sbatch, squeue and scancel on the path speak to it. */
export async function startSlurm(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'aeolian-slurm-'));
  writeFileSync(join(folder, 'slurm.conf'), settings(folder));
  vi.stubEnv('SLURM_CONF', join(folder, 'slurm.conf'));
  const cluster = spawn('unshare', ['--net', '--uts', '--pid', '--mount-proc', '--kill-child', 'sh', '-c', boot], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  onTestFinished(async () => {
    cluster.kill('SIGKILL');
    await once(cluster, 'close');
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true, force: true });
  });
  await once(cluster.stdout, 'data');
  mkdirSync(join(folder, 'bin'));
  for (const name of ['sbatch', 'squeue', 'scancel', 'scontrol', 'sinfo'])
    writeFileSync(
      join(folder, 'bin', name),
      `#!/bin/sh\nexec nsenter --target ${cluster.pid} --net --uts /usr/bin/${name} "$@"\n`,
      { mode: 0o755 },
    );
  vi.stubEnv('PATH', join(folder, 'bin') + delimiter + process.env.PATH);
  await vi.waitUntil(() => execFileSync('sinfo', ['--noheader', '--format=%t']).toString().trim() === 'idle', patience);
}
