/** Reads users' files as a capture with its known symbols, as a measured channel, or as a signal to predict. */
package org.eqsweep.jobs.internal.recording;
