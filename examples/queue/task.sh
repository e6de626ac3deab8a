#!/bin/sh
# One of N tasks: it makes every Nth call that is waiting. Usage: task.sh FOLDER N [TASK], where Slurm gives the task.
set -eu
folder=$1
task=${3:-$SLURM_ARRAY_TASK_ID}

# The table gets its name only once it is whole.
awk -v tasks="$2" -v task="$task" 'NR > 1 && NR % tasks == task' "$folder/calls.csv" >"$folder/$task.calls"
awk -f waits.awk "$folder/$task.calls" >"$folder/$task.part"
mv "$folder/$task.part" "$folder/$task.answers"
