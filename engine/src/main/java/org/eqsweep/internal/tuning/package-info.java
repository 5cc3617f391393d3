/** Chooses an equalizer's settings for one cell, by racing candidates on trials that are never scored. It runs no trial itself. */
package org.eqsweep.internal.tuning;
