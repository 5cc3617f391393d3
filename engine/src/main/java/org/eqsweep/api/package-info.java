/**
 * What an equalizer or a channel implements, and what it is given. This package and {@code org.eqsweep} are the public
 * API; every package under {@code internal} may change in any release.
 */
package org.eqsweep.api;
