/** The measurements. Each monitor watches a receiver's output on a batch of trials, and adds to those trials' results or to a curve. */
package org.eqsweep.internal.monitor;
