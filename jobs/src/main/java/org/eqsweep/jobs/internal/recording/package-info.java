/** Users' files in their roles: a capture with its known symbols, a measured channel, a signal to predict. */
package org.eqsweep.jobs.internal.recording;
