/**
 * Reads and writes files of samples. Every format ends as a {@code SampleFile}: fixed-size records that can be read from
 * any position. Formats that cannot seek are converted to a temporary file first, once in each JVM.
 */
package org.eqsweep.jobs.internal.samples;
