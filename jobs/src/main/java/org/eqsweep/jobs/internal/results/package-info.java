/** From finished work to the result tables: their columns, their warnings, and their form on a terminal. */
package org.eqsweep.jobs.internal.results;
