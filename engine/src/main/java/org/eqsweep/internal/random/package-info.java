/** The random streams of a trial. */
package org.eqsweep.internal.random;
