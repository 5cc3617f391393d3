/** The built-in simulated channels, one class each, and the processes that move their taps. */
package org.eqsweep.internal.channel;
