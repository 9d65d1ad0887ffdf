#!/usr/bin/env bash
#SBATCH --job-name=kerrangles-merge
#SBATCH --output=merge.log
# Joins the shards in the current folder.
# Arguments: PROGRAM SHARDS OUTPUT
set -euo pipefail

program=$1 count=$2 output=$3
exec "$program" merge ./*-of-"$count".shard --output "$output"
