/** Signal-processing building blocks, each written once. They use no other package, and give the same bits on every platform. */
package org.eqsweep.internal.dsp;
