#!/usr/bin/env bash
# usage: engine/bench/run.sh [job] [micro]
# job: the whole job beside the C baselines. micro: JMH on every equalizer. The default is both.
# Needs gcc and libliquid-dev, and a machine that is doing nothing else. JAVA_HOME and JAVA_TOOL_OPTIONS reach every JVM.
set -euo pipefail
export LC_NUMERIC=C

root=$(cd "$(dirname "$0")/../.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

calculate() {
  awk "BEGIN { printf \"%.$1f\", $2 }"
}

# Runs a command, and sets wall and cpu to its seconds.
measure() {
  local TIMEFORMAT='%R %U %S' user system
  rm -rf out
  { time "$@" >log 2>&1; } 2>seconds || {
    cat log >&2
    exit 1
  }
  read -r wall user system <seconds
  cpu=$(calculate 3 "$user + $system")
}

# The same for the quickest of three runs.
quickest() {
  local best=1e9
  for _ in 1 2 3; do
    measure "$@"
    best=$(calculate 2 "$wall < $best ? $wall : $best")
  done
  wall=$best
}

sweep() {
  "$root/submit.sh" --master "local[$cores]" run sweep.toml --out out "${@/#/--set=}"
}

# Sets nanos to the CPU time a symbol, from the difference between a run of so many trials and one five times as large.
job_nanos() {
  local trials=$1 train=$2 test=$3 small
  shift 3
  measure sweep "trials=$trials" "train_symbols=$train" "test_symbols=$test" "$@"
  small=$cpu
  measure sweep "trials=$((5 * trials))" "train_symbols=$train" "test_symbols=$test" "$@"
  nanos=$(calculate 1 "1e9 * ($cpu - $small) / (4 * $trials * 6 * ($train + $test))")
}

report() {
  printf '%-46s %9s %9s %6s times\n' "$1" "$2" "$3" "$(calculate 2 "$3 / $2")"
}

job() {
  gcc -O3 -march=native -ffast-math "$root/engine/bench/rne.c" -o rne -lm
  gcc -O2 -w "$root/engine/bench/liquid.c" -o liquid -lliquid -lm
  cat >sweep.toml <<'TOML'
snr_db = "6:2:16"
after_training = "freeze"
[[channel]]
type = "drifting"
taps = [0.3482, 0.8704, 0.3482]
gamma = 0.1
[[equalizer]]
type = "rne-ekf"
TOML
  cores=1
  measure sweep trials=1 # builds, if need be

  printf '%-46s %9s %9s\n' "CPU nanoseconds a symbol" eqsweep C
  job_nanos 1024 100 100000
  report "rne-ekf, 100 training and 1e5 frozen" "$nanos" "$(./rne ekf 200 100 100000 12 | awk '{ print $NF }')"
  job_nanos 1024 10000 0
  report "rne-ekf, training throughout" "$nanos" "$(./rne ekf 500 10000 0 12 | awk '{ print $NF }')"
  job_nanos 512 10000 0 equalizer.type=rne-ukf
  report "rne-ukf, training throughout" "$nanos" "$(./rne ukf 40 10000 0 12 | awk '{ print $NF }')"
  ./liquid >liquid.txt
  job_nanos 2048 10000 0 equalizer.type=le-lms modulation=qpsk
  report "le-lms, 11 taps, QPSK, against liquid-dsp" "$nanos" "$(awk '/^lms/ { print $NF }' liquid.txt)"
  job_nanos 256 10000 0 equalizer.type=le-rls modulation=qpsk
  report "le-rls, 11 taps, QPSK, against liquid-dsp" "$nanos" "$(awk '/^rls/ { print $NF }' liquid.txt)"

  printf '\n%-46s %9s %9s\n' "Wall seconds" eqsweep other
  measure sweep trials=8192 test_symbols=100000
  local one_core=$wall
  cores=2
  measure sweep trials=8192 test_symbols=100000
  report "Two cores, against one" "$wall" "$one_core"

  local jars="$root/jobs/target/spark/jars/*"
  "${java}c" -nowarn -proc:none -cp "$jars" -d . "$root/jobs/src/test/java/org/eqsweep/jobs/BareSparkJob.java"
  quickest env SPARK_LOCAL_IP=127.0.0.1 "$java" --add-opens=java.base/sun.nio.ch=ALL-UNNAMED -cp ".:$jars" org.eqsweep.jobs.BareSparkJob out
  local bare=$wall
  quickest sweep snr_db=12
  report "One cell, against a bare Spark SQL job" "$wall" "$bare"
}

micro() {
  mvn --batch-mode --quiet --file "$root/pom.xml" -Pbench --projects engine clean test-compile
  local target=$root/engine/target
  "$java" --add-modules=jdk.incubator.vector -cp "$target/classes:$target/test-classes:$(cat "$target/bench.classpath")" \
    org.eqsweep.testing.EqualizerBenchmark
}

(($#)) || set -- job micro
for part in "$@"; do
  case $part in
    job) job ;;
    micro) micro ;;
    *)
      echo "usage: $0 [job] [micro]" >&2
      exit 2
      ;;
  esac
  echo
done
