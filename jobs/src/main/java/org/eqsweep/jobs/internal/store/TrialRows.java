package org.eqsweep.jobs.internal.store;

import java.io.Serializable;

/** Where the rows of a stored tally's trials lie, in a file that an executor wrote. */
public record TrialRows(String file, long offset, int length, int checksum) implements Serializable {}
