/**
 * The equalizers of Reynolds, Sims and Tong, "Adaptive Equalization of a Digital Communications Channel with a
 * Reduced-Order Equalizer". Their state holds the latest symbols and the offsets of the varying taps, so that one filter
 * estimates both. They start from the nominal taps, and use neither training symbols nor decisions.
 */
package org.eqsweep.internal.equalizer.joint;
