#!/bin/sh
# One task of a job array: it makes every Nth call that is waiting. Usage: task.sh FOLDER N
set -eu
folder=$1
task=$SLURM_ARRAY_TASK_ID

# The table gets its name only once it is whole.
awk -v tasks="$2" -v task="$task" 'NR > 1 && NR % tasks == task' "$folder/calls.csv" |
    awk -f waits.awk >"$folder/$task.part"
mv "$folder/$task.part" "$folder/$task.answers"
