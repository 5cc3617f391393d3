/**
 * Detectors that search the trellis of a channel's last symbols: the bounds, which are shown the true channel, and the
 * per-survivor receivers, which learn it along each path.
 */
package org.eqsweep.internal.equalizer.trellis;
