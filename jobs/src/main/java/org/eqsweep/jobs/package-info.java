/** The job's entry point, for submit.sh and spark-submit. Its commands are public; no class in this module is. */
package org.eqsweep.jobs;
