/** A cell of an equalizer sweep, and the wiring of its stages: source, receiver, monitors, tally. It does no signal processing. */
package org.eqsweep.internal.link;
