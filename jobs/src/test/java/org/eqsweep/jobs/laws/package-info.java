/**
 * The laws that every result obeys, as docs/results.md numbers them. Cases come from the catalog and the declared keys, so a type or a key
 * that is registered later is covered with no new test. {@link org.eqsweep.jobs.laws.Exceptions} is the one table of known breaches.
 */
package org.eqsweep.jobs.laws;
