/** The only package that touches Spark. */
package org.eqsweep.jobs.internal.spark;
