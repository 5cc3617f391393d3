/**
 * Arithmetic on rows of lanes with the Vector API, where each lane is a different trial.
 *
 * <p>No operation crosses lanes, and each is exactly rounded, so the machine's vector width cannot change a result.
 *
 * <p>No method of ours takes or returns a vector. When C2 runs out of inlining budget, a vector that crosses a call is
 * boxed, and the loop runs five times slower; methods from arrays to arrays are safe whether inlined or not.
 */
package org.eqsweep.internal.lanes;
