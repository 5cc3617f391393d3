/**
 * Detectors that search the trellis of a channel's last symbols: the bounds, which are shown the true channel, and per-survivor
 * processing with LMS, which learns it along each path.
 */
package org.eqsweep.internal.equalizer.trellis;
