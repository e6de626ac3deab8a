#!/bin/sh
# Fits problem.toml with a Slurm job array for each round, or with xargs where there is no Slurm.
# Stop it at any time, and start it again. Usage: fit.sh RUN [options of krabc fit]
set -eu
krabc=${KRABC:-krabc}
tasks=${TASKS:-4}
mkdir -p "$1/jobs"
run=$(cd "$1" && pwd)
shift
cd "$(dirname "$0")"

while "$krabc" ask problem.toml --out "$run" "$@" >"$run/jobs/calls.csv" && [ -s "$run/jobs/calls.csv" ]; do
    if command -v sbatch >/dev/null; then
        sbatch --wait --quiet --array="0-$((tasks - 1))" --output="$run/jobs/%a.log" task.sh "$run/jobs" "$tasks"
    else
        seq 0 $((tasks - 1)) | xargs -P "$tasks" -I TASK env SLURM_ARRAY_TASK_ID=TASK sh task.sh "$run/jobs" "$tasks"
    fi
    "$krabc" tell "$run" "$run"/jobs/*.answers
done
"$krabc" fit problem.toml --out "$run" "$@"
