/** One-step prediction of a complex signal, as a cell of a sweep: signal -> scale and noise -> predictor -> gain. */
package org.eqsweep.internal.prediction;
