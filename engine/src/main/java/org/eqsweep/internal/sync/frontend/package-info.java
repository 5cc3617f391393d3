/**
 * The front end: from a raw capture to samples on the symbol clock, with the carrier removed. {@link Recovery} runs its stages in order.
 * The known symbols serve only to find the burst. Clock and carrier are followed from the samples alone.
 */
package org.eqsweep.internal.sync.frontend;
