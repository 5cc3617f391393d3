/** A capture as a link: brought to unit level, lined up with its known symbols, and cut into frames. Reads no files itself. */
package org.eqsweep.internal.sync;
