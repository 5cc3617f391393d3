/** Files wherever they are, local or on a Hadoop file system; text in any common encoding; and the refusal of bad input. */
package org.eqsweep.jobs.internal.files;
