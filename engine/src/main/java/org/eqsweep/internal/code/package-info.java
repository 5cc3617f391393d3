/** Error-correcting codes, and how a code's blocks are laid on a link's bits: repeated, interleaved and padded to whole symbols. */
package org.eqsweep.internal.code;
