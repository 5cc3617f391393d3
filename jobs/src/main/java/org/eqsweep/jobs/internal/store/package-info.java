/**
 * The results folder: who may write to it, and the finished work that it keeps under cell ids. Stored work is only ever
 * added to, in files that carry a checksum; the tables are derived from it.
 */
package org.eqsweep.jobs.internal.store;
