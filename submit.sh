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

# --- The build. A packaged archive has no sources, and holds the same files under lib.

if [[ -f $root/pom.xml ]]; then
  lib=$root/jobs/target
else
  lib=$root/lib
fi
jar=$lib/eqsweep.jar

is_stale() {
  [[ ! -f $jar || ! -d $lib/spark/jars ]] && return 0
  local built=$jar
  [[ $lib/built -nt $jar ]] && built=$lib/built
  [[ -n $(find "$root"/pom.xml "$root"/{engine,jobs}/{pom.xml,src/main} -newer "$built" -print -quit) ]]
}

build() {
  command -v mvn >/dev/null || fail 1 "Maven is needed to build eqsweep. Install it, so that mvn is on the PATH."
  mkdir -p "$lib"
  exec 9>"$lib/build.lock"
  if command -v flock >/dev/null; then
    flock 9 # Another submit.sh may be building.
  fi
  if is_stale; then
    echo "Building eqsweep. The first time, Maven fetches Spark." >&2
    rm -rf "$root"/{engine,jobs}/target/classes
    if ! mvn --batch-mode --file "$root/pom.xml" -Dmaven.test.skip -Dassembly.skipAssembly package >"$lib/build.log" 2>&1 </dev/null; then
      grep -F '[ERROR]' "$lib/build.log" | head -n 20 >&2 || true
      fail 1 "The build failed. See $lib/build.log"
    fi
    touch "$lib/built"
  fi
  exec 9>&-
}

if [[ -f $root/pom.xml ]] && is_stale; then
  build
fi

if [[ -z ${SPARK_HOME:-} || ! -x $SPARK_HOME/bin/spark-submit ]]; then
  export SPARK_HOME=$lib/spark SPARK_SCALA_VERSION=2.13
  [[ -f $SPARK_HOME/RELEASE ]] || touch "$SPARK_HOME/RELEASE"
fi

# --- Launching.

# Sets submit to the command that spark-submit would run for these arguments.
spark_submit() {
  submit=()
  if [[ -x $SPARK_HOME/bin/spark-submit ]]; then
    submit=("$SPARK_HOME/bin/spark-submit" "$@")
    return
  fi
  # Spark's launcher prints a NUL and a newline, and then the command's words, each ended by a NUL.
  local word launcher=("$SPARK_HOME"/jars/spark-launcher_*.jar)
  while IFS= read -r -d '' word; do
    [[ -z $word && ${#submit[@]} -eq 0 ]] || submit+=("${word#$'\n'}")
  done < <("$java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "${launcher[0]}" org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@")
  ((${#submit[@]})) || exit 2
}

# Becomes the command, less the JVM's notice that the Vector API is incubating, which no flag turns off.
exec_quietly() {
  exec "$@" 2> >(
    trap '' INT TERM
    while IFS= read -r line; do
      [[ $line == 'WARNING: Using incubator modules'* ]] && break
      echo "$line"
    done >&2
    exec cat >&2
  )
}

class_path=$jar:$SPARK_HOME/jars/*${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}
IFS=, read -r -a jars <<<"$user_jars"
for user_jar in ${jars[@]+"${jars[@]}"}; do
  user_jar=${user_jar#file://}
  [[ $user_jar == *:/* ]] && continue
  [[ -f $user_jar ]] || fail 2 "$user_jar: there is no such jar"
  class_path+=:$user_jar
done
read -r -a words <<<"$driver_options"
without_spark=("$java" "-Xmx$memory" -XX:+UseSerialGC --add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED
  -Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider -Dslf4j.internal.verbosity=ERROR
  ${java_options[@]+"${java_options[@]}"} ${words[@]+"${words[@]}"} -cp "$class_path" org.eqsweep.jobs.Main)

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
export SPARK_SUBMIT_OPTS="-XX:ObjectAlignmentInBytes=64 -Deqsweep.terminal=$terminal -Dlog4j2.configurationFile=eqsweep-log4j2.properties ${SPARK_SUBMIT_OPTS:-}"
spark_submit --driver-class-path "$jar" "${spark_options[@]}" ${driver_options:+--driver-java-options "$driver_options"} --class org.eqsweep.jobs.Main "$jar" "$@"
exec_quietly "${submit[@]}"
