/**
 * Trials of an equalizer on a link. Data goes one way, a chunk at a time: symbols, channel, equalizer, tally.
 *
 * <p>Arrays of a batch hold the value of symbol period t and trial lane at {@code t * Cell.BATCH + lane}.
 */
package org.eqsweep.internal.link;
