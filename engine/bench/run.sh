#!/usr/bin/env bash
# usage: engine/bench/run.sh [job] [micro] [link] [coverage] [laws] [plan]
# job: the whole job beside the C baselines. micro: JMH on every equalizer.
# link: the multipath signal, its receivers, the decoder and the front end. The default is those three.
# coverage: how often the intervals hold the true BER.
# laws: checks the laws on CROSSINGS random crossings (5000) from SEED (the time), and prints each breach as a sweep file.
# plan: holds the estimates of plan to the time of CROSSINGS runs (12).
# Each figure of the job is the least of ROUNDS runs (3).
# Needs gcc and libliquid-dev, and a machine that is doing nothing else. JAVA_HOME and JAVA_TOOL_OPTIONS reach every JVM.
set -euo pipefail
export LC_NUMERIC=C

root=$(cd "$(dirname "$0")/../.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
rounds=${ROUNDS:-3}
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

# Keeps the least value seen under a name. Other work on the machine only ever adds time.
declare -A least
keep() {
  least[$1]=$(calculate 3 "$2 < ${least[$1]:-1e9} ? $2 : ${least[$1]:-1e9}")
}

sweep() {
  "$root/submit.sh" --master "local[$cores]" run sweep.toml --out out "${@/#/--set=}"
}

# usage: against_c TITLE BASELINE TRIALS TRAIN TEST [KEY=VALUE]...
# The job's CPU time a symbol is the difference between a run of so many trials and one five times as large.
against_c() {
  local title=$1 baseline=$2 trials=$3 train=$4 test=$5
  shift 5
  least=()
  for ((round = 0; round < rounds; round++)); do
    for times in 1 5; do
      measure sweep "trials=$((times * trials))" "train_symbols=$train" "test_symbols=$test" "$@"
      keep "times$times" "$cpu"
    done
    keep c "$(bash -c "$baseline" | awk '{ print $NF }')"
  done
  report "$title" "$(calculate 1 "1e9 * (${least[times5]} - ${least[times1]}) / (4 * $trials * 6 * ($train + $test))")" "${least[c]}"
}

report() {
  printf '%-46s %9.1f %9.1f %6s times\n' "$1" "$2" "$3" "$(calculate 2 "$3 / $2")"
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
  against_c "rne-ekf, 100 training and 1e5 frozen" "./rne ekf 200 100 100000 12" 384 100 100000
  against_c "rne-ekf, training throughout" "./rne ekf 500 10000 0 12" 512 10000 0
  against_c "rne-ukf, training throughout" "./rne ukf 40 10000 0 12" 160 10000 0 equalizer.type=rne-ukf
  against_c "le-lms, 11 taps, QPSK, against liquid-dsp" "./liquid | grep ^lms" 1024 10000 0 equalizer.type=le-lms modulation=qpsk
  against_c "le-rls, 11 taps, QPSK, against liquid-dsp" "./liquid | grep ^rls" 96 10000 0 equalizer.type=le-rls modulation=qpsk

  printf '\n%-46s %9s %9s\n' "Wall seconds" eqsweep other
  local jars="$root/jobs/target/spark/jars/*"
  "${java}c" -nowarn -proc:none -cp "$jars" -d . "$root/jobs/src/test/java/org/eqsweep/jobs/BareSparkJob.java"
  for ((round = 0; round < rounds; round++)); do
    for cores in 1 2; do
      measure sweep trials=9216 test_symbols=100000
      keep "cores$cores" "$wall"
    done
    measure sweep snr_db=12
    keep cell "$wall"
    measure env SPARK_LOCAL_IP=127.0.0.1 "$java" --add-opens=java.base/sun.nio.ch=ALL-UNNAMED -cp ".:$jars" org.eqsweep.jobs.BareSparkJob out
    keep bare "$wall"
  done
  report "Two cores, against one" "${least[cores2]}" "${least[cores1]}"
  report "One cell, against a bare Spark SQL job" "${least[cell]}" "${least[bare]}"
}

# usage: study MODULE CLASS [ARGUMENT]...
# Runs a class from a module's tests.
study() {
  rm -rf "$root/$1/target/test-classes" # JMH's harness is made only when the tests are compiled afresh.
  mvn --batch-mode --quiet --file "$root/pom.xml" -Pbench --projects "$1" --also-make test-compile
  local target=$root/$1/target
  "$java" --add-modules=jdk.incubator.vector -XX:ObjectAlignmentInBytes=64 -XX:+UseParallelGC \
    -cp "$target/classes:$target/test-classes:$(cat "$target/bench.classpath")" "org.eqsweep.$2" "${@:3}" 2>&1 |
    grep --line-buffered -v 'incubator modules'
}

(($#)) || set -- job micro link
for part in "$@"; do
  case $part in
    job) job ;;
    micro) study engine testing.EqualizerBenchmark ;;
    link)
      study engine testing.LinkBenchmark
      study jobs jobs.testing.FrontEndBenchmark
      ;;
    coverage) study engine testing.IntervalCoverage ;;
    laws) study jobs jobs.laws.LongLawRun "${CROSSINGS:-5000}" "${SEED:-$(date +%s)}" "$root/jobs/target/captures" ;;
    plan) study jobs jobs.laws.PlanStudy "${CROSSINGS:-12}" "${SEED:-$(date +%s)}" "$scratch" "$root/submit.sh" ;;
    *)
      echo "usage: $0 [job] [micro] [link] [coverage] [laws] [plan]" >&2
      exit 2
      ;;
  esac
  echo
done
