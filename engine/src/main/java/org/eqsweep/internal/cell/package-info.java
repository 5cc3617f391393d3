/** The interface between the engine and the job: a cell has an id and a cost, and runs trials into a tally. */
package org.eqsweep.internal.cell;
