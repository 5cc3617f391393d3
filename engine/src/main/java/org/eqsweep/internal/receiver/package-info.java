/** The one loop that drives an equalizer through training and data. Sweeps, replays, {@code equalize} and the library all use it. */
package org.eqsweep.internal.receiver;
