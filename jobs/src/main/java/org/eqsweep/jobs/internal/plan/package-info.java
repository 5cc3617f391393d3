/** What is still to be done, and how it is cut into tasks. Nothing here can change a result: tallies add exactly. */
package org.eqsweep.jobs.internal.plan;
