/**
 * The predictors of Goh and Mandic, "An Augmented Extended Kalman Filter Algorithm for Complex-Valued Recurrent Neural
 * Networks", and a baseline. Equation numbers are that paper's.
 */
package org.eqsweep.internal.prediction.predictor;
