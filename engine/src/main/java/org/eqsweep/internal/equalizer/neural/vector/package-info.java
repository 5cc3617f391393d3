/** The vector twins of the equalizers of Choi et al., under the rules in {@code org.eqsweep.internal.lanes}. */
package org.eqsweep.internal.equalizer.neural.vector;
