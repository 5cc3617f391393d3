#!/usr/bin/env bash
# usage: submit.sh [spark-submit options] COMMAND ...
# Builds what is missing or stale, then runs one eqsweep command. Only "run" goes through spark-submit.
set -euo pipefail

fail() {
  echo "$2" >&2
  exit "$1"
}

self=${BASH_SOURCE[0]}
while [[ -L $self ]]; do
  link=$(readlink "$self")
  [[ $link == /* ]] && self=$link || self=$(dirname "$self")/$link
done
root=$(CDPATH='' cd -- "$(dirname "$self")" && pwd -P)

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
java=$(command -v "$java") || fail 1 "Java 17 or later is needed. Install a JDK, or point JAVA_HOME at one."

# Java can name a file with an accent only in a UTF-8 locale.
if [[ $(locale charmap 2>/dev/null) != UTF-8 ]]; then
  export LC_ALL=C.UTF-8
fi

# --- Options before the command are spark-submit's. A few matter here too.

spark_options=()
java_options=()
driver_options=
master=
deploy_mode=client
user_jars=
memory=${SPARK_DRIVER_MEMORY:-4g}

take_option() {
  case $1=$2 in
    --master=* | --conf=spark.master=*) master=${2#spark.master=} ;;
    --deploy-mode=* | --conf=spark.submit.deployMode=*) deploy_mode=${2#*=} ;;
    --jars=* | --conf=spark.jars=*) user_jars=${2#spark.jars=} ;;
    --driver-memory=* | --conf=spark.driver.memory=*) memory=${2#*=} ;;
    --conf=spark.hadoop.*) java_options+=("-D$2") ;;
    --driver-java-options=* | --conf=spark.driver.extraJavaOptions=*)
      driver_options+=" ${2#spark.driver.extraJavaOptions=}"
      return
      ;;
  esac
  spark_options+=("$1" "$2")
}

while (($#)); do
  case $1 in
    -h | --help | -V | --version) break ;;
    -v | --verbose | --supervise | --load-spark-defaults) spark_options+=("$1") ;;
    --out | --out=* | --set | --set=* | --csv) fail 2 "$1 goes after the command, as in: submit.sh run quickstart --set trials=1000" ;;
    --*=*) take_option "${1%%=*}" "${1#*=}" ;;
    -*)
      (($# > 1)) || fail 2 "$1 needs a value"
      take_option "${1/#-c/--conf}" "$2"
      shift
      ;;
    *) break ;;
  esac
  shift
done

if [[ -z $master ]]; then
  master='local[*]'
  spark_options+=(--master "$master")
fi
case $master in
  local | local\[*\] | local-cluster\[*\] | yarn | *://*) ;;
  *) fail 2 "--master $master: give local[N], local[*], spark://HOST:PORT, yarn or k8s://URL" ;;
esac

# --- The build. A packaged archive has no sources, and holds the same files under lib.

if [[ -f $root/pom.xml ]]; then
  lib=$root/jobs/target
else
  lib=$root/lib
fi
jar=$lib/eqsweep.jar

# Runs a function while no other submit.sh does.
alone() {
  mkdir -p "$lib"
  {
    if command -v flock >/dev/null; then
      flock 9
    fi
    "$1"
  } 9>"$lib/$1.lock"
}

is_stale() {
  [[ ! -f $jar || ! -d $lib/spark/jars ]] && return 0
  local built=$jar
  [[ $lib/built -nt $jar ]] && built=$lib/built
  [[ -n $(find "$root"/pom.xml "$root"/{engine,jobs}/{pom.xml,src/main} -newer "$built" -print -quit) ]]
}

build() {
  is_stale || return 0
  command -v mvn >/dev/null || fail 1 "Maven is needed to build eqsweep. Install it, so that mvn is on the PATH."
  echo "Building eqsweep. The first time, Maven fetches Spark, which takes a few minutes." >&2
  rm -rf "$root"/{engine,jobs}/target/classes # Maven would keep a resource that has been deleted.
  if ! mvn --batch-mode --file "$root/pom.xml" -Dmaven.test.skip -Dassembly.skipAssembly package >"$lib/build.log" 2>&1 </dev/null; then
    grep -F '[ERROR]' "$lib/build.log" | head -n 20 >&2 || true
    fail 1 "The build failed. See $lib/build.log"
  fi
  touch "$lib/built"
}

if [[ -f $root/pom.xml && ${1:-} != prepare ]] && is_stale; then
  alone build
fi

own_spark=false
if [[ -z ${SPARK_HOME:-} || ! -x $SPARK_HOME/bin/spark-submit ]]; then
  own_spark=true
  export SPARK_HOME=$lib/spark SPARK_SCALA_VERSION=2.13
  [[ -f $SPARK_HOME/RELEASE ]] || touch "$SPARK_HOME/RELEASE"
fi

# --- Launching.

# Objects aligned to cache lines keep the kernels' vectors within one line each.
tuning=(-XX:ObjectAlignmentInBytes=64 -XX:+UseParallelGC)

# As Spark's launcher makes it, so that one class-data archive serves every command.
slf4j=("$SPARK_HOME"/jars/slf4j-api-*.jar)
class_path="$jar:$SPARK_HOME/conf:${slf4j[0]}:$SPARK_HOME/jars/*"

# Sets submit to the command that spark-submit would run for these arguments.
spark_submit() {
  if ! $own_spark; then
    submit=("$SPARK_HOME/bin/spark-submit" "$@")
    return
  fi
  # Spark's launcher prints a NUL and a newline, and then the command's words, each ended by a NUL.
  local word launcher=("$SPARK_HOME"/jars/spark-launcher_*.jar)
  submit=()
  while IFS= read -r -d '' word; do
    [[ -z $word && ${#submit[@]} -eq 0 ]] || submit+=("${word#$'\n'}")
  done < <("$java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "${launcher[0]}" org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@")
  ((${#submit[@]})) || exit 2
  if [[ " ${submit[*]} " == *' --usage-error '* ]]; then
    fail 2 "spark-submit does not know one of these options: ${spark_options[*]}"
  fi
}

# Becomes the command, less two notices of the JVM that no flag turns off: that the Vector API is incubating, and that
# Spark opens a package which this JDK lacks.
exec_quietly() {
  exec "$@" 2> >(
    trap '' INT TERM
    while IFS= read -r line; do
      case $line in
        'WARNING: Using incubator modules'* | 'WARNING: package '*' not in java.base') ;;
        *'Picked up '* | *' VM warning: '*) echo "$line" ;;
        *) echo "$line" && break ;; # The JVM has started, and a progress bar ends no line.
      esac
    done >&2
    exec cat >&2
  )
}

# A class-data archive halves the start-up. It is made from a small run, for each JDK. Without it all still works.
jdk=$(dirname "$(readlink -f "$java")")/..
classes=$lib/classes-$(cksum <<<"$jdk $root $(cat "$jdk/release" 2>/dev/null)" | cut -d ' ' -f 1).jsa
quiet_log=-Dlog4j2.configurationFile=eqsweep-log4j2.properties

archive_classes() {
  [[ $classes -nt $jar ]] && return 0
  echo "Preparing a quicker start for this JDK. This is done once." >&2
  local scratch
  scratch=$(mktemp -d)
  (
    cd "$scratch"
    SPARK_SUBMIT_OPTS="${tuning[*]} \"-XX:SharedArchiveFile=$classes.base\" -XX:ArchiveClassesAtExit=top.jsa $quiet_log" \
      spark_submit --master 'local[2]' --driver-class-path "$jar" "$jar" run quickstart --set trials=2 --set test_symbols=10 --set curve_bin=50
    rm -f "$classes" "$classes.base"
    "$java" -Xshare:dump "${tuning[@]}" "-XX:SharedArchiveFile=$classes.base" &&
      env SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1 "${submit[@]}" &&
      mv top.jsa "$classes.partial" && mv "$classes.partial" "$classes"
  ) >"$lib/classes.log" 2>&1 </dev/null || touch "$classes" # An empty one says not to try again.
  rm -rf "$scratch"
}

if [[ ${1:-} == run || ${1:-} == prepare ]] && $own_spark && [[ -w $lib && ! $classes -nt $jar ]]; then
  alone archive_classes
fi
[[ ${1:-} == prepare ]] && exit 0 # The Maven build asks for just this.
if [[ "$driver_options ${SPARK_SUBMIT_OPTS:-} ${JAVA_TOOL_OPTIONS:-}" == *-XX:+Use*GC* ]]; then
  tuning=("${tuning[0]}") # The JVM refuses a second choice of collector.
fi
# Optimizing Spark's start-up code takes a core from the trials and gains nothing, so all but the engine waits ten times as long for it.
tuning+=(-XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000
  -XX:Tier4BackEdgeThreshold=400000 -XX:CompileCommand=quiet '-XX:CompileCommand=CompileThresholdScaling,org.eqsweep.internal.*::*,0.1')
if grep -qsF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled; then
  tuning+=(-XX:+UseTransparentHugePages) # Page faults are a seventh of a short run.
fi
if $own_spark && [[ -s $classes ]]; then
  tuning+=("-XX:SharedArchiveFile=$classes.base:$classes" -Xlog:disable)
fi

IFS=, read -r -a jars <<<"$user_jars"
for user_jar in ${jars[@]+"${jars[@]}"}; do
  user_jar=${user_jar#file://}
  [[ $user_jar == *:/* ]] && continue
  [[ -f $user_jar ]] || fail 2 "$user_jar: there is no such jar"
  class_path+=:$user_jar
done
read -r -a words <<<"$driver_options"
without_spark=("$java" "-Xmx$memory" "${tuning[@]}" --add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED
  -Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider -Dslf4j.internal.verbosity=ERROR
  ${java_options[@]+"${java_options[@]}"} ${words[@]+"${words[@]}"}
  -cp "$class_path${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}" org.eqsweep.jobs.Main)

if [[ ${1:-} != run ]]; then
  exec_quietly "${without_spark[@]}" "$@"
fi

if [[ $deploy_mode == cluster ]]; then
  # A standalone cluster does not give its driver the Vector API, as it does its executors.
  spark_submit --conf spark.standalone.submit.waitAppCompletion=true "${spark_options[@]}" \
    --driver-java-options "--add-modules=jdk.incubator.vector$driver_options" --class org.eqsweep.jobs.Main "$jar"
  shift
  exec_quietly "${without_spark[@]}" run "${submit[@]/#/--via=}" "$@"
fi

if [[ $master == local* ]]; then
  export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1} SPARK_LOCAL_HOSTNAME=${SPARK_LOCAL_HOSTNAME:-127.0.0.1}
fi
[[ -t 2 ]] && terminal=true || terminal=false
export SPARK_DRIVER_MEMORY=$memory
SPARK_SUBMIT_OPTS="$(printf '"%s" ' "${tuning[@]}")-Deqsweep.terminal=$terminal $quiet_log ${SPARK_SUBMIT_OPTS:-}"
export SPARK_SUBMIT_OPTS
spark_submit --driver-class-path "$jar" "${spark_options[@]}" ${driver_options:+--driver-java-options "$driver_options"} \
  --class org.eqsweep.jobs.Main "$jar" "$@"
exec_quietly "${submit[@]}"
