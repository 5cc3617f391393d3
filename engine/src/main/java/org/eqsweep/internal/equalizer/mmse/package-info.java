/**
 * Receivers that compute a minimum mean squared error filter from the taps: the bounds, which are shown the true ones, and
 * {@code mmse-kalman}, which tracks them. The matched-filter bound is here too.
 */
package org.eqsweep.internal.equalizer.mmse;
