/** Sums over trials, confidence intervals and stop rules. Sums are exact, so no order of merging can change a bit. */
package org.eqsweep.internal.tally;
