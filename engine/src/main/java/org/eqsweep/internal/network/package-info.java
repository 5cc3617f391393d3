/**
 * The fully connected complex recurrent network that Coelho and Biondi use as an equalizer and Goh and Mandic as a
 * predictor: its structure, its activations and its trainers, each apart from the others.
 */
package org.eqsweep.internal.network;
