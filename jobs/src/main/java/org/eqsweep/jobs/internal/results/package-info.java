/** Builds the result tables from finished work: their columns, their warnings, and their form on a terminal. */
package org.eqsweep.jobs.internal.results;
