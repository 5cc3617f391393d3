/**
 * {@code psp-kalman}: a beam search of the trellis in which each survivor tracks the taps with its own Kalman filter,
 * under a model of their motion that is chosen as the trial runs.
 */
package org.eqsweep.internal.equalizer.survivor;
