/** Tracks which trials are still missing, and packs them into tasks. Nothing here can change a result: tallies add exactly. */
package org.eqsweep.jobs.internal.plan;
