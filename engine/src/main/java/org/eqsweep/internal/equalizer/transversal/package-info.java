/**
 * The textbook equalizers. One {@code TransversalFilter}, laid out by a {@code Structure} as a linear or a
 * decision-feedback equalizer, is adapted by a {@code Trainer}: LMS, NLMS, RLS or CMA. The slicer is here as their
 * baseline.
 */
package org.eqsweep.internal.equalizer.transversal;
