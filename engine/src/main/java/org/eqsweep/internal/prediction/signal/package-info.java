/** The synthetic signals: those of Goh and Mandic, and an improper one on which augmented statistics have something to gain. */
package org.eqsweep.internal.prediction.signal;
