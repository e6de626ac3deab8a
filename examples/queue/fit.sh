#!/bin/sh
# Fits problem.toml with a Slurm job array for each round, or with xargs where there is no Slurm.
# Stop it at any time, and start it again. Usage: fit.sh RUN [options of krabc fit]
set -eu
krabc=${KRABC:-krabc}
tasks=${TASKS:-4}
mkdir -p "$1/jobs"
run=$(cd "$1" && pwd)
shift
case $krabc in */*) krabc=$(cd "$(dirname "$krabc")" && pwd)/${krabc##*/} ;; esac
cd "$(dirname "$0")"

# Tells the answers that have come in, from any round. Jobs of an earlier start may still add theirs.
tell() {
    set -- "$run"/jobs/*/*.answers
    if [ -e "$1" ]; then
        "$krabc" tell "$run" "$@"
        rm "$@"
    fi
}

# Runs a task for each share of the calls in this folder.
submit() {
    if command -v sbatch >/dev/null; then
        sbatch --wait --quiet --array="0-$((tasks - 1))" --output="$1/%a.log" task.sh "$1" "$tasks"
    else
        seq 0 $((tasks - 1)) | xargs -P "$tasks" -n 1 sh task.sh "$1" "$tasks"
    fi
}

tell
while :; do
    # Each round has a folder of its own, so no two jobs ever write one file.
    round=$(mktemp -d "$run/jobs/round-XXXXXX")
    "$krabc" ask problem.toml --out "$run" "$@" >"$round/calls.csv"
    [ -s "$round/calls.csv" ] || break
    if ! submit "$round"; then
        tell
        echo "fit.sh: a task failed; see above, or the logs in $round. Start again to make the calls that are left." >&2
        exit 1
    fi
    tell
done
rm -r "$round"
"$krabc" fit problem.toml --out "$run" "$@"
