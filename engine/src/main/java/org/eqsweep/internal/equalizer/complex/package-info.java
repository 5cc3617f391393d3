/**
 * The equalizers of Coelho and Biondi, "Complex Extended Kalman Filters for Training Recurrent Neural Network Channel
 * Equalizers". Equation numbers are that chapter's.
 */
package org.eqsweep.internal.equalizer.complex;
