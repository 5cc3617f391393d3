/** Turns a capture into samples on the symbol clock: it levels the capture, and lines it up with its known symbols. Reads no files itself. */
package org.eqsweep.internal.sync;
