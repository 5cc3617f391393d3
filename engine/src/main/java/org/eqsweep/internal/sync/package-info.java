/** Turns a capture into samples on the symbol clock: it levels the capture, and lines it up with its known symbols. It reads none of the user's files itself. */
package org.eqsweep.internal.sync;
