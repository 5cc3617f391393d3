/** Turns the arguments of submit.sh into the command that it starts. It runs in a JVM of its own, ahead of Spark, and so loads little. */
package org.eqsweep.jobs.internal.launch;
