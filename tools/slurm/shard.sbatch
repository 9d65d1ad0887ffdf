#!/usr/bin/env bash
#SBATCH --job-name=kerrangles-shard
#SBATCH --output=shard-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
# One task of the array 1-SHARDS. A task that is requeued or submitted again resumes where it stopped.
# Arguments: PROGRAM SHARDS TABLE_OPTION...
set -euo pipefail

program=$1 count=$2
shift 2
exec "$program" table "$@" --shard "$SLURM_ARRAY_TASK_ID/$count" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --output "$SLURM_ARRAY_TASK_ID-of-$count.shard"
