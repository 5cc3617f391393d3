/** One sweep from its folder to its tables: reuse what is stored, compute the rest, store it as it comes, and write up. */
package org.eqsweep.jobs.internal.run;
