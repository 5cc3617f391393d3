/**
 * The pipeline's first stage. It yields sent symbols and received samples, a chunk at a time: simulated by a transmitter, a channel
 * and noise, or read from a recording.
 */
package org.eqsweep.internal.source;
