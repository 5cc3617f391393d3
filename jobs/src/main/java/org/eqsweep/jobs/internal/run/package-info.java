/** Runs one sweep: reuses stored work, computes and stores the rest, and writes the tables and the report. */
package org.eqsweep.jobs.internal.run;
