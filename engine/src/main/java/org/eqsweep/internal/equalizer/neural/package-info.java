/**
 * The real-valued recurrent equalizers of Choi, Lima and Haykin: their declarations, and plain implementations that
 * follow the paper's equations. Their vector twins are in {@code vector}.
 */
package org.eqsweep.internal.equalizer.neural;
