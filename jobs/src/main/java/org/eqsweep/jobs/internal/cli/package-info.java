/** The commands, one class each. */
package org.eqsweep.jobs.internal.cli;
