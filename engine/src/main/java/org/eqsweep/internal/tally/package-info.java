/** What trials add up to, and what may be concluded from it. Sums are exact, so no order of merging can change a bit. */
package org.eqsweep.internal.tally;
