/** The unit of a sweep, as the job sees it: something with an id and a cost, whose trials can be run and tallied. */
package org.eqsweep.internal.cell;
