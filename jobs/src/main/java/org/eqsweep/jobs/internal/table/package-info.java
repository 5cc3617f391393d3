/** The result tables: their columns, and their forms as Parquet, CSV and text. */
package org.eqsweep.jobs.internal.table;
