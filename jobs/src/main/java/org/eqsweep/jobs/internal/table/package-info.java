/** Flat tables of any content, in memory and as Parquet or CSV. The only package that touches Parquet. */
package org.eqsweep.jobs.internal.table;
