/** Where each input and weight of a network lies, for the plain and the vector implementations alike. */
package org.eqsweep.internal.equalizer.neural.shape;
