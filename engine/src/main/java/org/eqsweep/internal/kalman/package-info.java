/** The Kalman updates, real and complex, written once for every algorithm that needs them. */
package org.eqsweep.internal.kalman;
